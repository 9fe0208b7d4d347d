package dev.kith.formats.events;

import static dev.kith.formats.events.Samples.PEOPLE;
import static dev.kith.formats.events.Samples.decode;
import static dev.kith.formats.events.Samples.json;
import static dev.kith.formats.events.Samples.patch;
import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.events.Samples.settings;
import static dev.kith.formats.events.Samples.strings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.NodeSelector;
import dev.kith.formats.OneInput;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonEventsTest {
    private static final Profile ALICE = new Profile(
            Map.of("age", Scalar.of(24), "films", ItemSet.of(1, 3), "embedding", FloatVector.of(1, 3)),
            Set.of("Person"),
            Map.of(Profile.UNTYPED, List.of("bob")));

    @Test
    void aRecordReplacesTheProfileAndItsOtherFieldsAreIgnored() {
        Event event = decode(null, """
                {'note': {'age': [NaN]}, 'id': 'alice', 'labels': ['Person'], 'age': 24, 'films': [3, 1, 3.0],
                 'embedding': [1.0, 3], 'links': ['bob']}""");
        assertThat(event).isEqualTo(new Event.Replace("alice", ALICE));
    }

    @Test
    void aPatchChangesOnlyWhatItNames() {
        Event event = decode(null, """
                {'id': 'alice', '_op': 'patch', 'age': 25, 'embedding': null,
                 '_add': {'films': [7], 'other': [1]}, '_remove': {'films': [1]}}""");
        assertThat(event.applyTo(ALICE))
                .isEqualTo(new Profile(
                        Map.of("age", Scalar.of(25), "films", ItemSet.of(3, 7)), ALICE.labels(), ALICE.links()));
    }

    @Test
    void aPatchMaySetAndAmendOneProperty() {
        assertThat(decode("a", "{'_op': 'patch', 'films': [1, 2], '_add': {'films': [3]}, '_remove': {'films': 1}}"))
                .isEqualTo(patch("a", "films", new Event.Assign(ItemSet.of(2, 3))));
    }

    @Test
    void aDeleteAndATombstoneBothDelete() {
        assertThat(decode(null, "{'id': 'alice', '_op': 'delete'}")).isEqualTo(new Event.Delete("alice"));
        assertThat(decode("alice", null)).isEqualTo(new Event.Delete("alice"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            key                                  | {'id': '007', 'age': 1}                  | 007
            key                                  | {'age': 1, 'id': -12}                    | -12
            key                                  | {'id': 18446744073709551615, 'age': 1}   | 18446744073709551615
            key                                  | {'id': 3.0, 'age': 1}                    | 3
            key                                  | {'id': null, 'age': 1}                   | key
            key                                  | {'Id': 'other', 'age': 1}                | key
                                                 | {'Id': 'other', 'age': 1}                | other
            Zoë                                  | {'age': 1}                               | Zoë
            {'id': 5}                            | {'age': 1}                               | 5
            {'schema': {}, 'payload': {'id': 5}} | {'age': 1}                               | 5
            {3F25-04E0}                          | {'age': 1}                               | {3F25-04E0}
            """)
    void theIdComesFromTheValueOrElseTheKey(String key, String value, String id) {
        assertThat(decode(key, value).id()).isEqualTo(id);
    }

    @Test
    void aBinaryKeyMattersOnlyWhenTheValueHasNoId() {
        OneInput decoder = new OneInput(EventSettings.DEFAULT, null);
        byte[] key = {0, 0, 7};
        assertThat(decode(decoder, key, json("{'id': 7, 'age': 1}"), PEOPLE).id())
                .isEqualTo("7");
        assertThatThrownBy(() -> decode(decoder, key, json("{'age': 1}"), PEOPLE))
                .hasMessage(
                        "the value has no id, and the key is not UTF-8 text, nor a big-endian integer of 4 or 8 bytes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                   | the value is empty
            {'id': 'a', 'age':                                   | not valid JSON
            {'id': 'a', 'age': 1} {}                             | more follows the first value
            [1]                                                  | an event is a record of fields, not a list
            null                                                 | an event is a record of fields, not null
            {'age': 1}                                           | has no id, in the id-field "id" or as a key; its fields are: age
            {'id': '', 'age': 1}                                 | the id is empty
            {'id': 1.5, 'age': 1}                                | an id is text or an integer, not 1.5
            {'id': 'a', 'age': 1, 'id': 'b'}                     | the field "id" appears twice
            {'id': 'a', 'embeding': [1.0]}                       | (age, films, embedding); its fields are: id, embeding
            {'id': 'a', '_op': 'merge'}                          | _op is replace, patch or delete, not "merge"
            {'id': 'a', '_add': {'films': [1]}}                  | need "_op": "patch"
            {'id': 'a', '_op': 'patch', '_add': [1]}             | _add maps each property to its items
            {'id': 'a', '_op': 'patch', '_add': {'labels': [1]}} | labels: _add and _remove change only properties
            {'id': 'a', 'age': NaN}                              | age: NaN is not a finite number
            {'id': 'a', 'age': 1e999}                            | age: Infinity is not a finite number
            {'id': 'a', 'age': 'old'}                            | age: "old" is not a number
            {'id': 'a', 'age': true}                             | age: true is not a number
            {'id': 'a', 'age': '1,234'}                          | age: "1,234" is ambiguous
            {'id': 'a', 'age': 9223372036854775808}              | does not fit a 64-bit integer
            {'id': 'a', 'films': [1.5]}                          | films: a set holds 64-bit integers and strings, not 1.5; a vector needs a metric such as COSINE
            {'id': 'a', 'films': [1, null]}                      | strings, not null
            {'id': 'a', 'films': [1e19]}                         | strings, not 1.0E19
            {'id': 'a', 'films': ['\\ud800']}                    | half of a surrogate pair
            {'id': 'a', 'embedding': [1, NaN]}                   | embedding: component 2 is NaN
            {'id': 'a', 'embedding': [1e39]}                     | embedding: component 1 is Infinity
            {'id': 'a', 'embedding': [1, null]}                  | embedding: null is not a number
            {'id': 'a', 'embedding': [[1], [2]]}                 | embedding: a list is not a number
            {'id': 'a', 'embedding': 1}                          | embedding: 1 is not a list of numbers
            {'id': 'a', 'age': 1, 'links': [{'rel': 'self'}]}    | links: an id is text or an integer, not a record; to ignore this field, set links-field to another name
            {'id': 'a', 'age': 1, 'labels': {'env': 'prod'}}     | labels: a label is text or an integer, not a record; to ignore this field, set labels-field to another name
            """)
    void aBadEventIsRefusedWithItsReason(String value, String reason) {
        assertThatThrownBy(() -> decode(null, value))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void integersStayExactToSixtyFourBits() {
        Event event = decode("a", "{'age': 9007199254740993, 'films': [1, 9223372036854775807, 9007199254740993.0]}");
        assertThat(event)
                .isEqualTo(replace(
                        "a",
                        Map.of(
                                "age", Scalar.of(9007199254740993L),
                                "films", ItemSet.of(1, Long.MAX_VALUE, 9007199254740993L))));
    }

    @Test
    void withNoMetricTheValueItselfDecides() {
        assertThat(undecided("[1, 2]")).isEqualTo(ItemSet.of(1, 2));
        assertThat(undecided("[1, 2.0]")).isEqualTo(FloatVector.of(1, 2));
        assertThat(undecided("['1.0', 'b']")).isEqualTo(strings("1.0", "b"));
        assertThat(undecided("['1.5', '2']")).isEqualTo(FloatVector.of(1.5f, 2));
        assertThat(undecided("['1', '2']")).isEqualTo(strings("1", "2"));
        assertThat(undecided("'None'")).isNull();
        assertThat(undecided("[]")).isEqualTo(ItemSet.EMPTY);
        assertThat(undecided("2.5")).isEqualTo(Scalar.of(2.5));
        assertThat(undecided("'2.5'")).isEqualTo(Scalar.of(2.5));
        assertThat(undecided("'[0.5,1]'")).isEqualTo(FloatVector.of(0.5f, 1));
        assertThat(undecided("'jazz'")).isEqualTo(strings("jazz"));
        assertThatThrownBy(() -> undecided("'1,2'")).hasMessageContaining("could be a number or a list");
    }

    @Test
    void nullsAndEmptyVectorsAreMissingValues() {
        assertThat(decode("a", "{'age': null, 'embedding': []}")).isEqualTo(replace("a", Map.of()));
    }

    @Test
    void eachLimitAdmitsItsLastValueAndRefusesTheNext() {
        assertThat(decode("é".repeat(128), null).id()).hasSize(128);
        assertThatThrownBy(() -> decode("é".repeat(128) + "x", null)).hasMessageContaining("at most 256 bytes");
        assertThat(decode("a", list("embedding", 16_384))).isInstanceOf(Event.Replace.class);
        assertThatThrownBy(() -> decode("a", list("embedding", 16_385))).hasMessageContaining("16384 dimensions");
        assertThat(decode("a", list("films", 100_000))).isInstanceOf(Event.Replace.class);
        assertThatThrownBy(() -> decode("a", list("films", 100_001))).hasMessageContaining("100000 items");
        assertThat(decode("a", nested(32))).isInstanceOf(Event.Replace.class);
        assertThatThrownBy(() -> decode("a", nested(33))).hasMessage("values are nested more than 32 deep");
    }

    @Test
    void dottedNamesReachIntoRecordsAndAlsoMatchFlatFields() {
        EventSettings settings = settings("user.key", Map.of(), Map.of());
        Event expected = replace("u", Map.of("stats.age", Scalar.of(3)));
        assertThat(decode(settings, null, "{'user': {'key': 'u'}, 'stats': {'age': 3}}", schema("stats.age")))
                .isEqualTo(expected);
        assertThat(decode(settings, null, "{'user.key': 'u', 'stats.age': 3}", schema("stats.age")))
                .isEqualTo(expected);
        assertThat(decode(settings, "u", "{'stats': null}", schema("stats.age")))
                .isEqualTo(replace("u", Map.of()));
    }

    @Test
    void linksMayHaveTypes() {
        Profile profile = decode("a", "{'age': 1, 'links': {'KNOWS': ['b', 7], 'LIKES': []}}")
                .applyTo(null);
        assertThat(profile.links()).isEqualTo(Map.of("KNOWS", List.of("b", "7")));
    }

    @Test
    void combineMakesOneVectorOfSeveralFields() {
        EventSettings settings = settings("id", Map.of("at", List.of("lat", "geo.lon")), Map.of());
        assertThat(decode(settings, "a", "{'lat': 52, 'geo': {'lon': '13.5'}}", schema("at")))
                .isEqualTo(replace("a", Map.of("at", FloatVector.of(52, 13.5f))));
        assertThat(decode(settings, "a", "{'lat': 52, 'geo': {'lon': null}}", schema("at")))
                .isEqualTo(replace("a", Map.of()));
        assertThatThrownBy(() -> decode(settings, "a", "{'_op': 'patch', 'lat': 52}", schema("at")))
                .hasMessage("at: a patch must give all of its fields, but lacks geo.lon (node \"a\")");
    }

    @Test
    void collectAddsEachEventsValueToTheSet() {
        EventSettings settings = settings("user", Map.of(), Map.of("films", "film"));
        Profile profile = null;
        for (String film : List.of("1", "'2'", "'Me, Myself'", "null", "1.0")) {
            profile = decode(settings, null, "{'user': 1, 'film': " + film + "}", PEOPLE)
                    .applyTo(profile);
        }
        assertThat(profile.values()).isEqualTo(Map.of("films", ItemSet.of(new long[] {1, 2}, List.of("Me, Myself"))));
        assertThat(decode(settings, "1", null, PEOPLE)).isEqualTo(new Event.Delete("1"));
    }

    @Test
    void aNodeThatTheFiltersExcludeMayLackEveryProperty() {
        Filters people = new Filters(NodeSelector.labeled("Person"), NodeSelector.ALL, NodeSelector.ALL, Set.of());
        EventSettings settings =
                new EventSettings("id", "labels", "links", Map.of(), Map.of(), people, RowRules.DEFAULT);
        assertThat(decode(settings, "f", "{'labels': ['Film']}", PEOPLE))
                .isEqualTo(new Event.Replace("f", new Profile(Map.of(), Set.of("Film"), Map.of())));
        assertThatThrownBy(() -> decode(settings, "p", "{'labels': ['Person']}", PEOPLE))
                .hasMessageContaining("none of the node-properties");
    }

    @Test
    void aProfileWrittenAsJsonReadsBackTheSame() {
        String written =
                ProfileJson.write("alice", ALICE, EventSettings.DEFAULT).toString();
        assertThat(written.replace('"', '\''))
                .isEqualTo(
                        "{'id':'alice','labels':['Person'],'age':24,'embedding':[1.0,3.0],'films':[1,3],'links':['bob']}");
        assertThat(ProfileJson.read(written.getBytes(UTF_8), EventSettings.DEFAULT, PEOPLE))
                .isEqualTo(ALICE);
        assertThatThrownBy(() -> ProfileJson.read(json("{'agee': 1}"), EventSettings.DEFAULT, PEOPLE))
                .hasMessageEndingWith("its fields are: agee");
    }

    private static Value undecided(String value) {
        return decode(EventSettings.DEFAULT, "a", "{'x': " + value + "}", schema("x"))
                .applyTo(null)
                .values()
                .get("x");
    }

    private static String list(String property, int length) {
        return IntStream.range(0, length)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(",", "{'" + property + "': [", "]}"));
    }

    private static String nested(int depth) {
        return "{'age': 1, 'x': " + "[".repeat(depth - 1) + "]".repeat(depth - 1) + "}";
    }
}
