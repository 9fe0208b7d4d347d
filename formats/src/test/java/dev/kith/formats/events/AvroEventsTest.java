package dev.kith.formats.events;

import static dev.kith.formats.events.Samples.PEOPLE;
import static dev.kith.formats.events.Samples.avro;
import static dev.kith.formats.events.Samples.avroSchema;
import static dev.kith.formats.events.Samples.decode;
import static dev.kith.formats.events.Samples.json;
import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.events.Samples.settings;
import static dev.kith.formats.events.Samples.strings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.kith.avro.Items;
import dev.kith.avro.Operation;
import dev.kith.avro.ProfileEvent;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.formats.OneInput;
import dev.kith.formats.registry.Framing;
import dev.kith.formats.registry.RegistryUnavailableException;
import dev.kith.formats.registry.TestRegistry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AvroEventsTest {
    private static final Schema PERSON = record("{'name': 'id', 'type': 'long'}, {'name': 'age', 'type': 'int'}");
    private static final byte[] SEVEN = avro(PERSON, "{'id': 7, 'age': 24}");
    private static final Event SEVEN_EVENT = replace("7", Map.of("age", Scalar.of(24)));

    @AutoClose
    private final TestRegistry registry = TestRegistry.start();

    private final OneInput decoder = new OneInput(EventSettings.DEFAULT, registry.client());

    @Test
    void aProfileEventMeansWhatItsJsonTwinMeans() throws IOException {
        ProfileEvent event = ProfileEvent.newBuilder()
                .setId("a")
                .setOperation(Operation.PATCH)
                .setLabels(List.of("Person"))
                .setVectors(Map.of("embedding", List.of(1f, 0.1f)))
                .setAdd(Map.of("films", new Items(List.of(7L), List.of("x"))))
                .setRemove(Map.of(
                        "films", Items.newBuilder().setIntegers(List.of(1L)).build()))
                .setClear(List.of("age"))
                .setLinks(Map.of("KNOWS", List.of("b")))
                .build();
        Event twin = decode("a", """
                {'_op': 'patch', 'labels': ['Person'], 'embedding': [1, 0.1], 'age': null, 'links': {'KNOWS': ['b']},
                 '_add': {'films': [7, 'x']}, '_remove': {'films': [1]}}""");
        byte[] single = event.toByteBuffer().array();
        byte[] framed = Framing.frame(
                registry.register("t", ProfileEvent.getClassSchema()), Arrays.copyOfRange(single, 10, single.length));
        OneInput otherIdField = new OneInput(settings("user.key", Map.of(), Map.of()), null);
        assertThat(decode(otherIdField, null, single, PEOPLE)).isEqualTo(twin);
        assertThat(decode(decoder, null, framed, PEOPLE)).isEqualTo(twin);
    }

    @Test
    void aProfileEventAsTheFirstReleaseWroteItIsStillRead() {
        byte[] written = HexFormat.of().parseHex("c3013c51cf53c0e0bf94" + "023700000002066167653000000000000000");
        assertThat(decode(decoder, null, written, PEOPLE)).isEqualTo(SEVEN_EVENT);
        written[2]++;
        assertThatThrownBy(() -> decode(decoder, null, written, PEOPLE)).hasMessageContaining("another schema");
    }

    @Test
    void theSchemaMayBeNamedInThePrefixOrInAHeader() {
        int id = registry.register("t", PERSON);
        UUID guid = TestRegistry.guid(id);
        byte[] byGuid = ByteBuffer.allocate(17)
                .put((byte) 1)
                .putLong(guid.getMostSignificantBits())
                .putLong(guid.getLeastSignificantBits())
                .array();
        assertThat(decode(decoder, null, Framing.frame(id, SEVEN), PEOPLE)).isEqualTo(SEVEN_EVENT);
        for (byte[] header : List.of(byGuid, Framing.frame(id, new byte[0]))) {
            assertThat(decoder.decode(null, SEVEN, new RecordHeaders().add("__value_schema_id", header), PEOPLE))
                    .isEqualTo(SEVEN_EVENT);
            Headers ofKey = new RecordHeaders().add(Framing.KEY_HEADER, header);
            assertThat(decoder.decode(SEVEN, null, ofKey, PEOPLE)).isEqualTo(new Event.Delete("7"));
        }
    }

    @Test
    void anAvroKeyMayBeARecordOrThePlainId() {
        assertThat(decode(decoder, framed(PERSON, "{'id': 7, 'age': 0}"), null, PEOPLE)
                        .id())
                .isEqualTo("7");
        assertThat(decode(decoder, framed(avroSchema("'string'"), "'bob'"), null, PEOPLE)
                        .id())
                .isEqualTo("bob");
    }

    @Test
    void eachRecordIsReadByItsOwnVersionOfTheSchema() {
        Schema later = record("""
                {'name': 'notes', 'type': {'type': 'map', 'values': {'type': 'array', 'items': 'string'}}},
                {'name': 'years', 'aliases': ['age'], 'type': ['null', 'double']}, {'name': 'id', 'type': 'string'}""");
        byte[] known = framed(later, "{'notes': {'a': ['b']}, 'years': {'double': 24}, 'id': '7'}");
        assertThat(decode(decoder, null, framed(PERSON, "{'id': 7, 'age': 24}"), PEOPLE))
                .isEqualTo(SEVEN_EVENT);
        assertThat(decode(decoder, null, known, PEOPLE)).isEqualTo(SEVEN_EVENT);
        assertThat(decode(decoder, null, framed(later, "{'notes': {}, 'years': null, 'id': '7'}"), PEOPLE))
                .isEqualTo(replace("7", Map.of()));
    }

    @Test
    void logicalTypesEnumsAndNestedRecordsAreRead() {
        Schema rich = record("""
                {'name': 'id', 'type': {'type': 'fixed', 'name': 'U', 'size': 16, 'logicalType': 'uuid'}},
                {'name': 'price', 'type': {'type': 'bytes', 'logicalType': 'decimal', 'precision': 6, 'scale': 2}},
                {'name': 'big', 'type': {'type': 'bytes', 'logicalType': 'big-decimal'}},
                {'name': 'day', 'type': {'type': 'int', 'logicalType': 'date'}},
                {'name': 'kind', 'type': {'type': 'enum', 'name': 'K', 'symbols': ['A', 'B']}},
                {'name': 'in', 'type': {'type': 'record', 'name': 'In', 'fields': [
                  {'name': 'v', 'type': {'type': 'array', 'items': ['null', 'float']}}]}}""");
        byte[] value = framed(rich, """
                {'id': 'AAAABBCCDDEEEEEE', 'price': '\\u0004\\u00d2', 'big': '\\u0002\\u000f\\u0002', 'day': 20000,
                 'kind': 'B', 'in': {'v': [{'float': 1}, {'float': 2}]}}""");
        assertThat(decode(decoder, null, value, schema("price,big,day,kind,in.v")))
                .isEqualTo(replace(
                        "41414141-4242-4343-4444-454545454545",
                        Map.of(
                                "price", Scalar.of(12.34),
                                "big", Scalar.of(1.5),
                                "day", Scalar.of(20000),
                                "kind", strings("B"),
                                "in.v", FloatVector.of(1, 2))));
    }

    @Test
    void aDebeziumEnvelopeMayBeAvro() {
        Schema envelope = new Schema.Parser().parse("""
                {"type": "record", "name": "Envelope", "fields": [{"name": "before", "type": ["null", %s]},
                  {"name": "after", "type": ["null", "R"]}, {"name": "op", "type": "string"}]}""".formatted(PERSON));
        String row = "{'R': {'id': 7, 'age': 24}}";
        assertThat(decode(decoder, null, framed(envelope, "{'before': null, 'after': " + row + ", 'op': 'c'}"), PEOPLE))
                .isEqualTo(SEVEN_EVENT);
        assertThat(decode(decoder, null, framed(envelope, "{'before': " + row + ", 'after': null, 'op': 'd'}"), PEOPLE))
                .isEqualTo(new Event.Delete("7"));
    }

    @Test
    void framedJsonIsReadAndAnUnknownKindOfSchemaIsRejected() {
        byte[] payload = json("{'id': 7, 'age': 24}");
        assertThat(decode(decoder, null, Framing.frame(register("JSON"), payload), PEOPLE))
                .isEqualTo(SEVEN_EVENT);
        assertRejected(Framing.frame(register("XSD"), payload), "XSD, but Kith reads only Avro, Protobuf and JSON");
    }

    @Test
    void anOutageRejectsNothing() {
        byte[] value = Framing.frame(registry.register("t", PERSON), SEVEN);
        registry.setAvailable(false);
        assertThatThrownBy(() -> decode(decoder, null, value, PEOPLE)).isInstanceOf(RegistryUnavailableException.class);
        registry.setAvailable(true);
        assertThat(decode(decoder, null, value, PEOPLE)).isEqualTo(SEVEN_EVENT);
        registry.setAvailable(false);
        assertThat(decode(decoder, null, value, PEOPLE)).isEqualTo(SEVEN_EVENT);
    }

    @Test
    void withoutARegistryTheReasonNamesTheSetting() {
        OneInput plain = new OneInput(EventSettings.DEFAULT, null);
        assertThatThrownBy(() -> decode(plain, null, Framing.frame(1, SEVEN), PEOPLE))
                .hasMessageEndingWith("schema-registry-url is not set");
    }

    @Test
    void damagedAndHostileRecordsAreRejected() {
        byte[] twoBillion = HexFormat.of().parseHex("feffffff0f");
        assertRejected(Framing.frame(99, SEVEN), "has no schema at /schemas/ids/99");
        assertRejected(frame(PERSON, Arrays.copyOf(SEVEN, 1)), "ends too early");
        assertRejected(frame(PERSON, Arrays.copyOf(SEVEN, 4)), "2 bytes follow the record");
        assertRejected(frame(record("{'name': 'id', 'type': 'string'}"), twoBillion), "length of 2147483647");
        assertRejected(
                frame(record("{'name': 'x', 'type': {'type': 'array', 'items': 'null'}}"), twoBillion),
                "length of 2147483647");
        assertRejected(frame(record("{'name': 'x', 'type': 'R'}"), new byte[1]), "nested more than 32 deep");
        assertRejected(frame(record("{'name': 'x', 'type': ['null']}"), new byte[] {2}), "picks branch 1");
    }

    @Test
    void aSchemaThatUnfoldsIntoABillionNullsIsRejected() {
        String type = "{'type': 'record', 'name': 'N0', 'fields': [{'name': 'a', 'type': 'null'}]}";
        for (int level = 1; level <= 30; level++) {
            type =
                    "{'type': 'record', 'name': 'N%d', 'fields': [{'name': 'a', 'type': %s}, {'name': 'b', 'type': 'N%d'}]}"
                            .formatted(level, type, level - 1);
        }
        assertRejected(frame(avroSchema(type), new byte[0]), "too many empty values");
    }

    private void assertRejected(byte[] value, String reason) {
        assertThatThrownBy(() -> decode(decoder, null, value, PEOPLE))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageContaining(reason);
    }

    private int register(String type) {
        return registry.register(
                type,
                JsonNodeFactory.instance.objectNode().put("schemaType", type).put("schema", "{}"));
    }

    private byte[] framed(Schema schema, String value) {
        return frame(schema, avro(schema, value));
    }

    private byte[] frame(Schema schema, byte[] payload) {
        return Framing.frame(registry.register("t", schema), payload);
    }

    private static Schema record(String fields) {
        return avroSchema("{'type': 'record', 'name': 'R', 'fields': [" + fields + "]}");
    }
}
