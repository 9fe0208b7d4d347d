package dev.kith.formats.events;

import static dev.kith.formats.events.Samples.decode;
import static dev.kith.formats.events.Samples.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.similarity.Explanation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightedItemsTest {
    private static final ProfileSchema TERMS = schema("terms:SET_COSINE");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'a': 3, 'b': 4}                                        | ['b', 'c']      | 0.56568545
            {'dimensions': 30522, 'vector': [[30000, 3.0], [7, 4]]} | [7, 8]          | 0.56568545
            {'dimensions': 30522, 'vector': {'30000': 3, '7': 4}}   | '{7:2,8:2}/30522' | 0.56568545
            {'size': 90000, 'indices': [0, 7], 'values': [3, 4]}    | [[7, 0.5]]      | 0.8
            [{'key': 'a', 'value': 3}, {'key': 'b', 'value': 4}]    | 'b'             | 0.8
            {'dimensions': 3, 'vector': 4}                          | '[[\\'vector\\', 9]]' | 0.8
            {'7': 1}                                                | [7]             | 0
            {'a': 1, 'b': -2}                                       | ['a', 'b']      | 0
            {'a': 0}                                                | ['a']           | 0
            {}                                                      | ['a']           | 0
            """)
    void mapsPairsAndSparseVectorsAreComparedByTheCosineOfTheirWeights(String a, String b, double score) {
        assertThat(Explanation.of(TERMS, profile(a), profile(b))).containsEntry("terms", score);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'a': 1e39}          | a weight must be a finite number
            {'a': null}          | null is not a number
            {'a': 'many'}        | is not a number
            [[7, 1], [7.0, 2]]   | has two weights
            [[0.5, 1]]           | a set holds 64-bit integers and strings
            '{a: 3, b: 4}'       | write them as JSON
            '[(1, 0.5), (2, 1)]' | write them as JSON
            """)
    void whatIsNoWeightIsRefused(String terms, String cause) {
        assertThatThrownBy(() -> profile(terms))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageContainingAll("terms: ", cause);
    }

    @Test
    void anItemThatIsAddedAgainTakesItsNewWeight() {
        Event patch = event("'_op': 'patch', '_add': {'terms': {'b': 5, 'd': 2}}, '_remove': {'terms': ['c']}");
        Event listed = event("'_op': 'patch', '_add': {'terms': ['a']}");

        assertThat(listed.applyTo(patch.applyTo(profile("{'a': 3, 'b': 4, 'c': 9}"))))
                .isEqualTo(profile("{'a': 1, 'b': 5, 'd': 2}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'3': 0.1, 'b': -4}
            [[3, 0.1], ['3', 2]]
            [[3, 0.1]]
            """)
    void aProfileIsWrittenSoThatItReadsTheSame(String terms) {
        String written =
                ProfileJson.write("n", profile(terms), EventSettings.DEFAULT).toString();

        assertThat(decode(EventSettings.DEFAULT, null, written, TERMS).applyTo(null))
                .isEqualTo(profile(terms));
    }

    private static Profile profile(String terms) {
        return event("'terms': " + terms).applyTo(null);
    }

    private static Event event(String fields) {
        return decode(EventSettings.DEFAULT, null, "{'id': 'n', " + fields + "}", TERMS);
    }
}
