package dev.kith.engine.behavior;

import static dev.kith.engine.kind.number.NumberMetric.SCALAR;
import static dev.kith.engine.kind.set.SetMetric.JACCARD;
import static dev.kith.engine.kind.set.SetMetric.OVERLAP;
import static dev.kith.engine.kind.vector.VectorMetric.COSINE;
import static dev.kith.engine.kind.vector.VectorMetric.DOT;
import static dev.kith.engine.kind.vector.VectorMetric.EUCLIDEAN;
import static dev.kith.engine.kind.vector.VectorMetric.EUCLIDEAN_SQUARED;
import static dev.kith.engine.kind.vector.VectorMetric.PEARSON;
import static dev.kith.engine.oracle.Events.put;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.oracle.Events;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Known scores of two nodes, including those where Kith departs from Neo4j GDS on purpose. */
@ParameterizedClass
@EnumSource(Mode.class)
class SinglePairTest {
    private final Mode mode;

    SinglePairTest(Mode mode) {
        this.mode = mode;
    }

    static Stream<Arguments> knownScores() {
        return Stream.of(
                arguments(COSINE, vector(1, 0, 0), vector(0, 1, 0), 0.5),
                arguments(COSINE, vector(1, 0, 0), vector(1, 1, 0), (2 + Math.sqrt(2)) / 4),
                arguments(COSINE, vector(1e10f, 0), vector(1e10f, 0), 1),
                arguments(COSINE, vector(1e-12f, 0), vector(1e-12f, 0), 1),
                arguments(COSINE, vector(3e38f, 3e38f), vector(0x1p-146f, 0x1p-146f), 1),
                arguments(PEARSON, vector(1, 2, 3, 4, 5), vector(10, 9, 2.5f, 6, 4), 0.1286947),
                arguments(
                        PEARSON,
                        vector(1, 4, 6, 9, 15, 55, 62, -5),
                        vector(-2, -8, -9, -12, -80, 14, 15, 2),
                        0.6644688),
                arguments(PEARSON, vector(1_000_001, 1_000_002, 1_000_004), vector(1, 2, 4), 1),
                arguments(EUCLIDEAN, vector(0, 0), vector(3, 4), 1 / 6.0),
                arguments(EUCLIDEAN, vector(1e6f, 1e6f), vector(1e6f, 1_000_001), 0.5),
                arguments(EUCLIDEAN, vector(1e30f, 0), vector(-1e30f, 0), 5e-31),
                arguments(EUCLIDEAN_SQUARED, vector(0, 0), vector(3, 4), 1 / 26.0),
                arguments(DOT, vector(1, 2), vector(3, -0.5f), 5 / 6.0),
                arguments(DOT, vector(1, 2), vector(-1, -1), 0.125),
                arguments(DOT, vector(0, 0), vector(1, 2), 0.5),
                arguments(DOT, vector(3e38f, 3e38f), vector(3e38f, -3e38f), 0.5),
                arguments(DOT, vector(0x1p50f, 0), vector(-0x1p50f, 0), 0x1p-101),
                arguments(JACCARD, ItemSet.of(1, 1, 2), ItemSet.of(1, 2), 1),
                arguments(JACCARD, ItemSet.of(1, 3), ItemSet.of(new long[] {1}, List.of("3")), 1 / 3.0),
                arguments(OVERLAP, ItemSet.of(1, 2, 3, 4), ItemSet.of(4, 5), 0.5),
                arguments(SCALAR, Scalar.of(Long.MAX_VALUE), Scalar.of(Long.MIN_VALUE), 0x1p-64),
                arguments(SCALAR, Scalar.of(Long.MAX_VALUE), Scalar.of(Long.MAX_VALUE - 1), 0.5));
    }

    @ParameterizedTest
    @MethodSource("knownScores")
    void aPairHasItsKnownScore(Metric metric, Value a, Value b, double score) {
        assertThat(listOfA(settings(metric), put("a", a), put("b", b)))
                .singleElement()
                .satisfies(entry -> assertThat(entry.similarity()).isCloseTo(score, withinPercentage(1e-4)));
    }

    static Stream<Arguments> unrelated() {
        return Stream.of(
                arguments(JACCARD, ItemSet.of(1), ItemSet.of(2)),
                arguments(JACCARD, ItemSet.EMPTY, ItemSet.EMPTY),
                arguments(OVERLAP, ItemSet.EMPTY, ItemSet.of(1)),
                arguments(COSINE, vector(1, 0), vector(-1, 0)),
                arguments(COSINE, vector(0, 0), vector(1, 2)),
                arguments(COSINE, vector(0, 0), vector(0, 0)),
                arguments(PEARSON, vector(0.1f, 0.1f, 0.1f), vector(1, 2, 3)));
    }

    @ParameterizedTest
    @MethodSource("unrelated")
    void aPairThatScoresZeroIsNotListed(Metric metric, Value a, Value b) {
        assertThat(listOfA(settings(metric), put("a", a), put("b", b))).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("dev.kith.engine.profile.Kinds#metrics")
    void twoMissingValuesScoreZero(Metric metric) {
        assertThat(listOfA(settings(metric), node("a", Map.of()), node("b", Map.of())))
                .isEmpty();
    }

    @Test
    void aMissingPropertyKeepsItsWeightInTheDivisor() {
        ProfileSchema schema = ProfileSchema.of(new Property("age", SCALAR, 1, 0), new Property("tags", JACCARD, 3, 0));
        Event a = node("a", Map.of("age", Scalar.of(1), "tags", ItemSet.of(1)));
        Event b = node("b", Map.of("age", Scalar.of(1)));
        assertThat(listOfA(settings(schema), a, b)).containsExactly(new Neighbor("b", 0.25));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void aScoreEqualToTheCutoffIsListed(int tenths) {
        Event a = put("a", ItemSet.of(LongStream.range(0, 10).toArray()));
        Event b = put("b", ItemSet.of(LongStream.range(0, tenths).toArray()));
        assertThat(listOfA(settings(JACCARD).similarityCutoff(tenths / 10.0), a, b))
                .containsExactly(new Neighbor("b", tenths / 10.0));
    }

    @Test
    void theFirstValueDecidesAMetricThatIsNotGiven() {
        ProfileSchema open = ProfileSchema.of(new Property(Events.PROPERTY, null, 1, 0));
        List<Event> events = List.of(node("c", Map.of()), put("a", vector(1, 0)), put("b", vector(0, 1)));
        try (CheckedGraph pair = CheckedGraph.of(mode, settings(open).build(), events)) {
            assertThat(pair.graph().schema()).isEqualTo(ProfileSchema.of(new Property(Events.PROPERTY, COSINE, 1, 2)));
            assertThat(pair.graph().neighbors("a")).containsExactly(new Neighbor("b", 0.5));
        }
    }

    @Test
    void aVectorOfAnotherLengthIsRejectedAndTheNodeKeepsItsProfile() {
        try (LocalGraph graph = new LocalGraph(settings(COSINE).build())) {
            Consumer<Event> feed = mode == Mode.BUILD ? graph::load : graph::apply;
            feed.accept(put("a", vector(1, 0)));
            feed.accept(put("b", vector(0, 1)));
            assertThatThrownBy(() -> feed.accept(put("b", vector(1, 0, 0))))
                    .isInstanceOf(InvalidEventException.class)
                    .hasMessageContaining("2 dimensions, not 3");
            if (mode == Mode.BUILD) {
                graph.build();
            } else {
                graph.settle();
            }
            assertThat(graph.neighbors("a")).containsExactly(new Neighbor("b", 0.5));
        }
    }

    private List<Neighbor> listOfA(GraphSettings.Builder settings, Event a, Event b) {
        try (CheckedGraph pair = CheckedGraph.of(mode, settings.build(), List.of(a, b))) {
            pair.assertExact();
            return pair.lists().get("a");
        }
    }

    private static Event node(String id, Map<String, Value> values) {
        return new Event.Replace(id, Profile.of(values));
    }

    private static FloatVector vector(float... components) {
        return FloatVector.of(components);
    }
}
