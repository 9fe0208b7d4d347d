package dev.kith.formats.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.profile.Profile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollectedWeightsTest {
    private final Shards ratings = collecting("SET_COSINE", "user:stars");

    @Test
    void aLaterRowReplacesTheWeight() {
        ratings.send(null, rating("ann", 3)).send(null, rating("bob", 1)).send(null, rating("ann", 4.5));

        assertThat(ratings.shown()).isEqualTo("{id:f,fans:{ann:4.5,bob:1.0}}");
    }

    @Test
    void aDeletedRowLeavesTheWeightOfTheLatestThatStillGivesTheItem() {
        ratings.send(row(1), rating("ann", 3)).send(row(2), rating("ann", 5)).send(row(3), rating("ann", 3));
        ratings.send(row(4), rating("ann", 2));

        assertThat(ratings.send(row(4), null).shown()).isEqualTo("{id:f,fans:{ann:3.0}}");
        assertThat(ratings.send(row(1), null).shown()).isEqualTo("{id:f,fans:{ann:3.0}}");
        assertThat(ratings.send(row(3), null).shown()).isEqualTo("{id:f,fans:{ann:5.0}}");
        assertThat(ratings.send(row(2), null).profiles()).isEmpty();
    }

    @Test
    void throughAnyHistoryEachItemHasTheWeightOfItsLatestRow() {
        Random random = new Random(1);
        Map<Integer, Map.Entry<String, Float>> table = new LinkedHashMap<>();
        for (int step = 0; step < 2000; step++) {
            int key = random.nextInt(12);
            boolean existed = table.remove(key) != null;
            if (existed && random.nextBoolean()) {
                ratings.send(row(key), null);
            } else {
                table.put(key, Map.entry("u" + random.nextInt(3), step + 2f));
                ratings.send(row(key), rating(table.get(key).getKey(), step + 2));
            }

            Map<String, Float> expected = new HashMap<>();
            table.values().forEach(row -> expected.put(row.getKey(), row.getValue()));
            Profile film = ratings.profiles().get("f");
            assertThat(film == null ? Map.of() : film.values().get("fans").plain())
                    .isEqualTo(expected);
        }
    }

    @Test
    void aDeletedRowNeedNotShowItsWeight() {
        String key = "{'id': 'f', 'user': 'ann'}";
        ratings.send(key, Setup.debezium("c", null, rating("ann", 3))).send(null, rating("bob", 2));
        ratings.send(key, Setup.debezium("d", "{'id': 'f', 'user': 'ann', 'stars': null}", null));

        assertThat(ratings.shown()).isEqualTo("{id:f,fans:{bob:2.0}}");
    }

    @Test
    void aRowThatGoesDoesNotBringBackAnItemOfADeletedNode() {
        ratings.send(row(1), rating("ann", 3)).send(row(2), rating("ann", 5));
        ratings.send(null, "{'id': 'f', '_op': 'delete'}").send(row(3), rating("bob", 2));

        assertThat(ratings.send(row(2), null).shown()).isEqualTo("{id:f,fans:{bob:2.0}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'NaN'  | a weight must be a finite number
            1e39   | a weight must be a finite number
            null   | the weight is missing
            'good' | is not a number
            """)
    void aRowWithoutAFiniteWeightIsRefused(String stars, String cause) {
        assertThatThrownBy(() -> ratings.send(null, rating("ann", stars)))
                .hasMessageContainingAll("stars: ", cause, "node \"f\"");
        assertThat(ratings.profiles()).isEmpty();
    }

    @Test
    void aMetricWithoutWeightsTakesOnlyTheItems() {
        Shards fans = collecting("JACCARD", "user:stars").send(null, rating("ann", 3));
        fans.send(null, "{'id': 'f', '_op': 'patch', '_add': {'fans': {'bob': 0, 'eve': 2.5}}}");

        assertThat(fans.shown()).isEqualTo("{id:f,fans:[ann,bob,eve]}");
    }

    @Test
    void aFieldMayHaveAColonInItsName() {
        Shards books = collecting("JACCARD", "dc:creator").send(row(1), "{'id': 'f', 'dc:creator': 'ann'}");

        assertThat(books.shown()).isEqualTo("{id:f,fans:[ann]}");
        assertThat(books.send(row(1), null).profiles()).isEmpty();
    }

    private static Shards collecting(String metric, String fields) {
        return new Setup("fans:" + metric).collect("fans", fields).start();
    }

    private static String row(int number) {
        return "{'row': " + number + "}";
    }

    private static String rating(String user, Object stars) {
        return "{'id': 'f', 'user': '%s', 'stars': %s}".formatted(user, stars);
    }
}
