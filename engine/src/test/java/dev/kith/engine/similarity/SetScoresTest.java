package dev.kith.engine.similarity;

import static dev.kith.engine.kind.set.SetMetric.JACCARD;
import static dev.kith.engine.kind.set.SetMetric.SET_COSINE;
import static dev.kith.engine.kind.set.SetMetric.TFIDF;
import static dev.kith.engine.kind.text.TextMetric.TEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.text.Text;
import dev.kith.engine.oracle.Formulas;
import dev.kith.engine.oracle.SetFormulas;
import dev.kith.engine.profile.Kinds;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The scores of sets and texts under given rarities, and the items that explain them. */
class SetScoresTest {
    private final Random random = new Random(1);

    @Test
    void pairsHaveTheirKnownScores() {
        ItemSet weighted = words("a", "b").weighted(new float[] {3, 4});

        assertThat(score(SET_COSINE, 0, weighted, words("b", "c"))).isCloseTo(0.5656854, within(1e-7));
        assertThat(score(TFIDF, 0, words("a", "b"), words("a", "c"), words("a", "b", "c")))
                .isCloseTo(0.3639681, within(1e-7));
        assertThat(score(JACCARD, 10, ItemSet.of(1), ItemSet.of(1))).isCloseTo(1 / 11.0, within(1e-7));
        assertThat(score(TEXT, 0, new Text("The Hobbit"), new Text(" the  HÖBBIT.")))
                .isEqualTo(1);
    }

    @Test
    void theWeightsOfEquallyRareItemsCancel() {
        ItemSet items = ItemSet.of(1, 2);

        assertThat(score(TFIDF, 0, items.weighted(new float[] {3, 1}), items.weighted(new float[] {1, -3})))
                .isZero();
    }

    static Stream<Metric> metrics() {
        return Kinds.metrics().stream().filter(Metric::takesShrink);
    }

    @ParameterizedTest
    @MethodSource("metrics")
    void afterNewRaritiesEveryPairFollowsTheFormulaAndItsBound(Metric metric) {
        for (double shrink : new double[] {0, 2.5}) {
            List<Value> values = Stream.generate(() -> value(metric)).limit(60).toList();
            Column column = metric.newColumn(new Tuning(1, shrink, raritiesOf(values.subList(0, 9))));
            column.grow(values.size());
            Map<Object, Integer> holders = new HashMap<>();
            for (int slot = 0; slot < values.size(); slot++) {
                column.set(slot, values.get(slot));
                SetFormulas.weights(values.get(slot)).keySet().forEach(item -> holders.merge(item, 1, Integer::sum));
            }
            column.reweigh(raritiesOf(values));
            ToDoubleFunction<Object> rarity = item -> Math.log(1 + 60.0 / holders.getOrDefault(item, 1));

            for (int pair = 0; pair < 60 * 60; pair++) {
                int a = pair / 60;
                int b = pair % 60;
                double expected = metric.takesRarities()
                        ? SetFormulas.cosine(values.get(a), values.get(b), rarity, shrink)
                        : Formulas.similarity(schema(metric, shrink), profile(values.get(a)), profile(values.get(b)));
                assertThat(column.score(a, b))
                        .isCloseTo(expected, within(1e-6))
                        .isEqualTo(column.score(b, a))
                        .isLessThanOrEqualTo(column.atMost(a, b) + 1e-12);
            }
        }
    }

    @Test
    void theItemsThatAddMostComeFirstAndThoseThatTakeAwayNotAtAll() {
        ItemSet items = ItemSet.of(new long[] {1, 2, 3, 4, 5, 6, 7}, List.of("x"));
        ItemSet weighted = items.weighted(new float[] {1, 2, -9, 4, 5, 6, 3, 8});

        assertThat(shared(SET_COSINE, weighted, items)).containsExactly("x", 6L, 5L, 4L, 7L);
        assertThat(shared(SET_COSINE, weighted, ItemSet.of(1, 3, 9))).containsExactly(1L);
        assertThat(shared(JACCARD, items, ItemSet.of(3, 9))).containsExactly(3L);
        assertThat(shared(JACCARD, items, ItemSet.of(9))).isEmpty();
    }

    @Test
    void theRarestTrigramsExplainATextFirst() {
        assertThat(shared(TEXT, new Text("a ox"), new Text("A Ox is"), new Text("a box"), new Text("a")))
                .containsExactly(" ox", "ox ", " a ");
    }

    /** Of the first two nodes, in a graph of all. */
    private static double score(Metric metric, double shrink, Value... nodes) {
        return Explanation.of(schema(metric, shrink, nodes), profile(nodes[0]), profile(nodes[1]))
                .getOrDefault("p", Double.NaN);
    }

    private static List<Object> shared(Metric metric, Value... nodes) {
        return Explanation.sharedItems(schema(metric, 0, nodes), profile(nodes[0]), profile(nodes[1]))
                .getOrDefault("p", List.of());
    }

    private static ProfileSchema schema(Metric metric, double shrink, Value... nodes) {
        return ProfileSchema.of(Property.of("p", metric).with(new Tuning(1, shrink, raritiesOf(List.of(nodes)))));
    }

    private static Rarities raritiesOf(List<Value> nodes) {
        Long2IntOpenHashMap holders = new Long2IntOpenHashMap();
        nodes.forEach(node -> Arrays.stream(node.keys()).forEach(key -> holders.addTo(key, 1)));
        return new Rarities(nodes.size(), holders);
    }

    /** Of very different sizes, and never empty. Weights reach both ends of float32. */
    private Value value(Metric metric) {
        int size = 1 + random.nextInt(1 << random.nextInt(9));
        if (metric == TEXT) {
            StringBuilder text = new StringBuilder("x");
            random.ints(size, 0, 14).forEach(c -> text.append("aAéß ,яЯ東한 ि7ع".charAt(c)));
            return new Text(text.toString());
        }
        ItemSet items = ItemSet.of(random.longs(size, -50, 150).toArray(), List.of("s" + random.nextInt(9)));
        float[] weights = new float[SetMetric.weighsItems(metric) && random.nextBoolean() ? items.size() : 0];
        int exponent = random.nextInt(-140, 125);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.scalb(random.nextFloat(-1, 4), exponent);
        }
        return items.weighted(weights);
    }

    private static ItemSet words(String... words) {
        return ItemSet.of(new long[0], List.of(words));
    }

    private static Profile profile(Value value) {
        return Profile.of(Map.of("p", value));
    }
}
