package dev.kith.formats.events;

import static dev.kith.formats.events.Samples.PEOPLE;
import static dev.kith.formats.events.Samples.decode;
import static dev.kith.formats.events.Samples.patch;
import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.events.Samples.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Event;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DebeziumTest {
    private static final String KEY = "{'id': 7}";
    private static final EventSettings RATINGS = settings("user", Map.of(), Map.of("films", "film"));

    @ParameterizedTest
    @ValueSource(strings = {"r", "c", "u"})
    void aSnapshotCreateOrUpdateReplacesTheProfile(String op) {
        String envelope = envelope(op, "{'id': 7, 'age': 1, 'films': [9]}", "{'id': 7, 'age': 2}");
        Event expected = replace("7", Map.of("age", Scalar.of(2)));
        assertThat(decode(KEY, envelope)).isEqualTo(expected);
        assertThat(decode(null, wrapped(envelope))).isEqualTo(expected);
    }

    @Test
    void aDeleteAndTheTombstoneAfterItBothDelete() {
        Event expected = new Event.Delete("7");
        assertThat(decode(null, envelope("d", "{'id': 7, 'age': null}", "null")))
                .isEqualTo(expected);
        assertThat(decode(KEY, envelope("d", "null", "null"))).isEqualTo(expected);
        assertThat(decode(wrapped(KEY), null)).isEqualTo(expected);
        assertThat(decode(wrapped(KEY), "{'schema': null, 'payload': null}")).isEqualTo(expected);
        assertThat(decode(KEY, "{'id': 7, 'age': 1, '__deleted': 'true'}")).isEqualTo(expected);
    }

    @Test
    void aRecordWithItsOwnIdIsNoEnvelope() {
        assertThat(decode(null, "{'op': 'd', 'before': {'id': 1}, 'id': 7, 'age': 2, 'schema': 1, 'payload': 2}"))
                .isEqualTo(replace("7", Map.of("age", Scalar.of(2))));
    }

    @Test
    void aTruncateIsRejected() {
        assertThatThrownBy(() -> decode(null, "{'source': {}, 'op': 't'}")).hasMessageContaining("truncate");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[0.5, 0.0, 2.0]",
                "'[0.5,0,2]'",
                "'WzAuNSwwLDJd'",
                "{'dimensions': 3, 'vector': [[1, 0.5], [3, 2.0]]}",
                "{'dimensions': 3, 'vector': {'1': 0.5, '3': 2.0}}",
                "{'dimensions': 3, 'vector': [{'key': 1, 'value': 0.5}, {'key': 3, 'value': 2.0}]}"
            })
    void aPgvectorColumnIsAVectorInEachOfItsForms(String column) {
        assertThat(decode(KEY, envelope("c", "null", "{'embedding': " + column + "}")))
                .isEqualTo(replace("7", Map.of("embedding", FloatVector.of(0.5f, 0, 2))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'__debezium_unavailable_value'",
                "['__debezium_unavailable_value']",
                "'X19kZWJleml1bV91bmF2YWlsYWJsZV92YWx1ZQ=='",
                "[95,95,100,101,98,101,122,105,117,109,95,117,110,97,118,97,105,108,97,98,108,101,95,118,97,108,117,101]"
            })
    void anUnchangedLargeColumnKeepsItsOldValue(String placeholder) {
        String after = "{'id': 7, 'age': 2, 'films': P, 'embedding': P, 'links': P}".replace("P", placeholder);
        assertThat(decode(KEY, envelope("u", "null", after)))
                .isEqualTo(patch("7", "age", new Event.Assign(Scalar.of(2))));
    }

    @Test
    void decimalsAreReadByTheirScale() {
        String value = """
                {'schema': {'type': 'struct', 'fields': [{'field': 'after', 'type': 'struct', 'fields': [
                   {'field': 'id', 'name': 'org.apache.kafka.connect.data.Decimal', 'parameters': {'scale': '0'}},
                   {'field': 'price', 'name': 'org.apache.kafka.connect.data.Decimal', 'parameters': {'scale': '2'}}]}]},
                 'payload': {'op': 'c', 'after': {'id': 'Bw==', 'price': 'BNI=', 'weight': {'scale': 1, 'value': '8Q=='}}}}
                """;
        assertThat(decode(EventSettings.DEFAULT, null, value, schema("price,weight")))
                .isEqualTo(replace("7", Map.of("price", Scalar.of(12.34), "weight", Scalar.of(-1.5))));
    }

    @Test
    void withCollectARowStandsForOneItem() {
        String first = "{'user': 1, 'film': 10}";
        Event removal = patch("1", "films", new Event.Amend(ItemSet.EMPTY, ItemSet.of(10)));
        assertThat(decode(RATINGS, first, envelope("u", first, "{'user': 1, 'film': 11}"), PEOPLE))
                .isEqualTo(patch("1", "films", new Event.Amend(ItemSet.of(11), ItemSet.of(10))));
        assertThat(decode(RATINGS, first, envelope("u", first, first), PEOPLE))
                .isEqualTo(patch("1", "films", new Event.Amend(ItemSet.of(10), ItemSet.EMPTY)));
        assertThat(decode(RATINGS, first, envelope("d", first, "null"), PEOPLE)).isEqualTo(removal);
        assertThat(decode(RATINGS, first, null, PEOPLE)).isEqualTo(removal);
        assertThat(decode(RATINGS, "{'user': 1}", null, PEOPLE)).isEqualTo(new Event.Delete("1"));
        assertThatThrownBy(() -> decode(RATINGS, "{'user': 1, 'visit': 2}", null, PEOPLE))
                .hasMessageContaining("does not show its film");
    }

    private static String envelope(String op, String before, String after) {
        return "{'before': %s, 'after': %s, 'source': {'table': 't'}, 'op': '%s', 'ts_ms': 1}"
                .formatted(before, after, op);
    }

    private static String wrapped(String payload) {
        return "{'schema': {'type': 'struct', 'fields': []}, 'payload': " + payload + "}";
    }
}
