package dev.kith.formats.events;

import static dev.kith.formats.events.Samples.PEOPLE;
import static dev.kith.formats.events.Samples.decode;
import static dev.kith.formats.events.Samples.json;
import static dev.kith.formats.events.Samples.schema;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.DoubleValue;
import com.google.protobuf.Duration;
import com.google.protobuf.ListValue;
import com.google.protobuf.NullValue;
import com.google.protobuf.SourceContext;
import com.google.protobuf.SourceContextProto;
import com.google.protobuf.Struct;
import com.google.protobuf.Timestamp;
import com.google.protobuf.Value;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.OneInput;
import dev.kith.formats.registry.Framing;
import dev.kith.formats.registry.TestRegistry;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each record must mean what its twin in JSON means. Google's library writes the bytes. */
class ProtobufEventsTest {
    private static final String PERSON = """
            message Person {
              string id = 1;
              int32 age = 2;
              repeated string films = 3;
              repeated float embedding = 4;
              bytes portrait = 5;
            }""";
    private static final String FIRST = "00";

    @AutoClose
    private final TestRegistry registry = TestRegistry.start();

    private OneInput decoder = new OneInput(EventSettings.DEFAULT, registry.client());

    @Test
    void aMessageIsItsFields() {
        assertMeans(
                framed(register(PERSON), FIRST, ann()),
                "{'id': 'ann', 'age': 31, 'films': ['Up', 'Heat'], 'embedding': [1, 0.1]}",
                PEOPLE);
    }

    @ParameterizedTest
    @CsvSource({
        "int32, 08ffffffffffffffffff01, -1",
        "uint32, 08ffffffff0f, 4294967295",
        "sint32, 0803, -2",
        "sint64, 08ffffffffffffffffff01, -9223372036854775808",
        "int64, 088180808080808010, 9007199254740993",
        "uint64, 08ffffffffffffffffff01, 18446744073709551615",
        "fixed32, 0dffffffff, 4294967295",
        "sfixed32, 0dfeffffff, -2",
        "fixed64, 09ffffffffffffffff, 18446744073709551615",
        "sfixed64, 09feffffffffffffff, -2",
        "Shelf, 0802, TOP",
        "Shelf, 0807, 7",
        "Shelf, '', FLOOR"
    })
    void everyKindOfIntegerKeepsItsValue(String type, String hex, String id) {
        int schemaId =
                register("enum Shelf { FLOOR = 0; TOP = 2; } message M { %s id = 1; int32 age = 2; }".formatted(type));
        byte[] value = framed(schemaId, FIRST, ByteString.fromHex(hex));
        assertThat(decode(decoder, null, value, PEOPLE).id()).isEqualTo(id);
    }

    @Test
    void aPlainNumberThatIsLeftOutIsZeroAndAllElseIsNull() {
        int schemaId = register("""
                message M {
                  string id = 1; double plain = 2; optional double maybe = 3; repeated float embedding = 4;
                  oneof size { int32 grams = 5; int32 litres = 6; } string _op = 7;
                }""");
        ProfileSchema numbers = schema("plain:SCALAR,maybe:SCALAR,embedding:COSINE,grams:SCALAR,litres:SCALAR");
        Event event = decode(decoder, json("from-the-key"), framed(schemaId, FIRST, ByteString.EMPTY), numbers);
        assertThat(event).isEqualTo(decode(EventSettings.DEFAULT, "from-the-key", "{'plain': 0.0}", numbers));
    }

    @Test
    void underProto2AFieldThatIsLeftOutIsNullUnlessItHasADefault() {
        int schemaId = register(
                "old",
                entry("message M { required string id = 1; optional int32 age = 2 [default = 18];"
                        + " optional int32 height = 3; }"));
        assertMeans(
                framed(schemaId, FIRST, new ProtoBytes().text(1, "a").bytes()),
                "{'id': 'a', 'age': 18}",
                schema("age:SCALAR,height:SCALAR"));
    }

    @Test
    void fieldsThatComeTwiceMergeAsProtobufSays() {
        int schemaId = register("""
                message M {
                  message Body { optional int32 age = 1; optional int32 height = 2; }
                  string id = 1; Body body = 2; repeated float embedding = 3;
                  oneof size { int32 grams = 4; int32 litres = 5; }
                }""");
        ProtoBytes twice = new ProtoBytes()
                .text(1, "first")
                .message(2, new ProtoBytes().whole(1, 30).bytes())
                .floats(3, 1, 2)
                .whole(4, 500)
                .whole(99, 1)
                .text(1, "last")
                .message(2, new ProtoBytes().whole(2, 170).bytes())
                .unpacked(3, 3)
                .whole(5, 2);
        assertMeans(
                framed(schemaId, FIRST, twice.bytes()),
                "{'id': 'last', 'body': {'age': 30, 'height': 170}, 'embedding': [1, 2, 3], 'litres': 2}",
                schema("body.age:SCALAR,body.height:SCALAR,embedding:COSINE,grams:SCALAR,litres:SCALAR"));
    }

    @Test
    void theIndexesPickANestedMessageAndCountNeitherEnumsNorMaps() {
        int schemaId = register("""
                message Other { int32 x = 1; }
                enum Kind { NONE = 0; }
                message Outer {
                  map<string, int32> counts = 1;
                  enum Inner { ZERO = 0; }
                  message Another { int32 y = 1; }
                  %s
                }""".formatted(PERSON));
        assertThat(decode(decoder, null, framed(schemaId, "040202", ann()), PEOPLE)
                        .id())
                .isEqualTo("ann");
        assertRejected(framed(schemaId, "0204", ann()), "it picks message 2 where the schema has 2");
        assertRejected(framed(schemaId, "04", ByteString.EMPTY), "its message indexes end too early");
        assertRejected(framed(schemaId, "feffffff0f", ann()), "it has 2147483647 message indexes");
    }

    @Test
    void aHeaderWithAGuidCarriesTheIndexesToo() {
        UUID guid = TestRegistry.guid(register("message Other {} " + PERSON));
        byte[] header = ByteBuffer.allocate(19)
                .put((byte) 1)
                .putLong(guid.getMostSignificantBits())
                .putLong(guid.getLeastSignificantBits())
                .put(new byte[] {2, 2})
                .array();
        Headers headers = new RecordHeaders().add("__value_schema_id", header);
        assertThat(decoder.id(null, ann().toByteArray(), headers)).isEqualTo("ann");
    }

    @Test
    void referencesAreFollowedThroughPublicImportsAndAnImportOfOptionsIsNotNeeded() {
        register("body", entry("syntax = 'proto3'; package shop.parts; message Body { int32 age = 1; }"));
        register(
                "all",
                refer(entry("syntax = 'proto3'; import public 'parts/body.proto';"), "parts/body.proto", "body"));
        ObjectNode person = entry("""
                syntax = 'proto3'; package shop; import 'all.proto'; import 'confluent/meta.proto';
                import 'google/type/date.proto';
                message Person {
                  string id = 1 [(confluent.field_meta) = {doc: 'the key'}]; parts.Body body = 2; google.type.Date born = 3;
                }""");
        ByteString year = new ProtoBytes().whole(1, 1990).bytes();
        byte[] value = framed(
                register("person", refer(person, "all.proto", "all")),
                FIRST,
                new ProtoBytes()
                        .text(1, "a")
                        .message(2, new ProtoBytes().whole(1, 31).bytes())
                        .message(3, year)
                        .bytes());

        assertMeans(value, "{'id': 'a', 'body': {'age': 31}}", schema("body.age:SCALAR"));
        assertThatThrownBy(() -> decode(decoder, null, value, schema("born.year:SCALAR")))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageContaining("the field born has the Protobuf type google.type.Date");
    }

    @Test
    void wellKnownTypesAreTheValuesThatTheyStandFor() {
        int schemaId = register("""
                import "google/protobuf/timestamp.proto"; import "google/protobuf/duration.proto";
                import "google/protobuf/wrappers.proto"; import "google/protobuf/struct.proto";
                import "confluent/type/decimal.proto";
                message M {
                  string id = 1; google.protobuf.Timestamp seen = 2; google.protobuf.Duration length = 3;
                  google.protobuf.DoubleValue zero = 4; google.protobuf.DoubleValue none = 5;
                  google.protobuf.Struct extra = 6; confluent.type.Decimal price = 7;
                }""");
        Value tags = Value.newBuilder()
                .setListValue(
                        ListValue.newBuilder().addValues(Value.newBuilder().setStringValue("red")))
                .build();
        Struct extra = Struct.newBuilder()
                .putAllFields(Map.of(
                        "tags", tags,
                        "stars", Value.newBuilder().setNumberValue(4.5).build(),
                        "gone",
                                Value.newBuilder()
                                        .setNullValue(NullValue.NULL_VALUE)
                                        .build()))
                .build();
        ProtoBytes value = new ProtoBytes()
                .text(1, "a")
                .message(
                        2,
                        Timestamp.newBuilder()
                                .setSeconds(1_700_000_000)
                                .setNanos(500_000_000)
                                .build()
                                .toByteString())
                .message(3, Duration.newBuilder().setSeconds(-90).build().toByteString())
                .message(4, DoubleValue.of(0).toByteString())
                .message(6, extra.toByteString())
                .message(
                        7,
                        new ProtoBytes()
                                .message(1, ByteString.fromHex("04d2"))
                                .whole(3, 2)
                                .bytes());
        assertMeans(
                framed(schemaId, FIRST, value.bytes()),
                "{'id': 'a', 'seen': 1700000000.5, 'length': -90, 'zero': 0.0, 'price': 12.34,"
                        + " 'extra': {'tags': ['red'], 'stars': 4.5}}",
                schema("seen:SCALAR,length:SCALAR,zero:SCALAR,none:SCALAR,price:SCALAR,extra.tags:JACCARD,"
                        + "extra.stars:SCALAR,extra.gone:SCALAR"));
    }

    @Test
    void aMapIsARecord() {
        int schemaId =
                register("message M { string id = 1; map<string, int32> sizes = 2; map<int64, int32> by_year = 3; }");
        ProtoBytes value = new ProtoBytes()
                .text(1, "a")
                .message(2, new ProtoBytes().text(1, "width").whole(2, 4).bytes())
                .message(2, new ProtoBytes().text(1, "depth").bytes())
                .message(3, new ProtoBytes().whole(1, 2024).whole(2, 9).bytes());
        assertMeans(
                framed(schemaId, FIRST, value.bytes()),
                "{'id': 'a', 'sizes': {'width': 4, 'depth': 0}, 'by_year': {'2024': 9}}",
                schema("sizes.width:SCALAR,sizes.depth:SCALAR,byYear.2024:SCALAR"));
    }

    @Test
    void aKeyInProtobufOrUnderAJsonSchemaNamesTheNodeOfATombstone() {
        byte[] protobuf = framed(
                register("message Key { int64 id = 1; }"),
                FIRST,
                new ProtoBytes().whole(1, 7).bytes());
        int jsonSchema = register("json", entry("{'type': 'object'}").put("schemaType", "JSON"));

        assertThat(decode(decoder, protobuf, null, PEOPLE))
                .isEqualTo(decode(decoder, Framing.frame(jsonSchema, json("{'id': 7}")), null, PEOPLE))
                .isEqualTo(decode(decoder, Framing.frame(jsonSchema, json("'7'")), null, PEOPLE))
                .isEqualTo(new Event.Delete("7"));
    }

    @Test
    void aJsonSchemaNeedsNoneOfItsReferences() {
        int schemaId =
                register("json", refer(entry("{'$ref': 'x'}").put("schemaType", "JSON"), "x", "no-such-subject"));
        assertMeans(Framing.frame(schemaId, json("{'id': 'a', 'age': 3}")), "{'id': 'a', 'age': 3}", PEOPLE);
    }

    @Test
    void aDebeziumEnvelopeIsUnwrapped() {
        int schemaId = register("message Envelope { Person before = 1; Person after = 2; string op = 3; } " + PERSON);
        byte[] insert = framed(
                schemaId, FIRST, new ProtoBytes().message(2, ann()).text(3, "c").bytes());
        byte[] delete = framed(
                schemaId, FIRST, new ProtoBytes().message(1, ann()).text(3, "d").bytes());

        assertMeans(insert, "{'id': 'ann', 'age': 31, 'films': ['Up', 'Heat'], 'embedding': [1, 0.1]}", PEOPLE);
        assertThat(decode(decoder, null, delete, PEOPLE)).isEqualTo(new Event.Delete("ann"));
    }

    @Test
    void aSchemaMayBeACompiledDescriptorInBase64() {
        String compiled = Base64.getEncoder()
                .encodeToString(SourceContextProto.getDescriptor().toProto().toByteArray());
        decoder = new OneInput(Samples.settings("file_name", Map.of(), Map.of()), registry.client());
        ByteString message =
                SourceContext.newBuilder().setFileName("a.txt").build().toByteString();
        assertThat(decoder.id(null, framed(register("compiled", entry(compiled)), FIRST, message), new RecordHeaders()))
                .isEqualTo("a.txt");
    }

    @ParameterizedTest
    @CsvSource({
        "0a05616e, ended unexpectedly",
        "0a01ff, invalid UTF-8",
        "0801, the field id is not of the type that the schema says",
        "0a01612203000000, ended unexpectedly",
        "0a016134, end-group tag did not match",
        "0a01610000, invalid tag"
    })
    void damagedBytesAreRejectedWithTheirCause(String hex, String reason) {
        assertRejected(framed(register(PERSON), FIRST, ByteString.fromHex(hex)), reason);
    }

    @Test
    void aRecordPastALimitIsRejected() {
        int schemaId =
                register("message M { string id = 1; M films = 2; repeated M embedding = 3; repeated int32 age = 4; }");
        ByteString deep = ByteString.EMPTY;
        for (int level = 0; level < 100; level++) {
            deep = new ProtoBytes().message(2, deep).bytes();
        }
        ByteString id = new ProtoBytes().text(1, "a").bytes();
        assertRejected(framed(schemaId, FIRST, id.concat(deep)), "nested more than 32 deep");
        assertRejected(
                framed(schemaId, FIRST, id.concat(ByteString.fromHex("1a00".repeat(150_000)))), "holds far more than");
        assertRejected(
                framed(
                        schemaId,
                        FIRST,
                        id.concat(new ProtoBytes()
                                .message(4, ByteString.copyFrom(new byte[200_001]))
                                .bytes())),
                "a list is too long");
    }

    @Test
    void aSchemaThatCannotBeUsedRejectsItsRecordsWithTheCause() {
        Map.of(
                        "message M { optional string id = ; }",
                        "the Protobuf schema cannot be used: Syntax error",
                        "message M { optional string a = 1; optional string b = 1; }",
                        "has already been used",
                        "message M { optional group G = 1 { optional int32 x = 2; } }",
                        "M has a group",
                        "edition = '2023'; message M {}",
                        "edition",
                        "message M {".repeat(50_000),
                        "nested too deeply",
                        "// " + "x".repeat(1 << 20),
                        "at most 1048576 characters")
                .forEach((text, reason) -> assertRejected(framed(register("bad", entry(text)), FIRST, ann()), reason));
    }

    @Test
    void mutatedBytesGiveAnEventOrARejection() {
        byte[] valid = framed(register(PERSON), FIRST, ann());
        Random random = new Random(1);
        int rejected = 0;
        for (int trial = 0; trial < 5000; trial++) {
            byte[] mutated = valid.clone();
            for (int change = 0; change <= trial % 3; change++) {
                mutated[random.nextInt(Framing.PREFIX_BYTES, valid.length)] = (byte) random.nextInt();
            }
            try {
                decode(decoder, null, mutated, PEOPLE);
            } catch (InvalidEventException e) {
                rejected++;
            }
        }
        assertThat(rejected).isBetween(1000, 4900);
    }

    private static ByteString ann() {
        return new ProtoBytes()
                .text(1, "ann")
                .whole(2, 31)
                .text(3, "Up")
                .text(3, "Heat")
                .floats(4, 1, 0.1f)
                .message(5, ByteString.copyFrom("a picture", UTF_8))
                .bytes();
    }

    private void assertMeans(byte[] value, String twin, ProfileSchema schema) {
        assertThat(decode(decoder, null, value, schema)).isEqualTo(decode(EventSettings.DEFAULT, null, twin, schema));
    }

    private void assertRejected(byte[] value, String reason) {
        assertThatThrownBy(() -> decode(decoder, null, value, PEOPLE))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageContaining(reason);
    }

    private int register(String proto3) {
        return register("people-value", entry("syntax = 'proto3'; " + proto3));
    }

    private int register(String subject, ObjectNode entry) {
        return registry.register(subject, entry);
    }

    private static ObjectNode entry(String text) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("schemaType", "PROTOBUF")
                .put("schema", text.replace('\'', '"'));
    }

    private static ObjectNode refer(ObjectNode entry, String name, String subject) {
        entry.putArray("references")
                .addObject()
                .put("name", name)
                .put("subject", subject)
                .put("version", 1);
        return entry;
    }

    private static byte[] framed(int schemaId, String indexesInHex, ByteString message) {
        return Framing.frame(
                schemaId, ByteString.fromHex(indexesInHex).concat(message).toByteArray());
    }
}
