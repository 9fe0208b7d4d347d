package dev.kith.engine.behavior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.oracle.Events;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.ScoreDistribution;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.NodeSelector;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The example graph of Neo4j GDS's KNN documentation, with the answers given there. */
@ParameterizedClass(name = "{0} on {1} shards")
@CsvSource({"BUILD, 1", "LIVE, 1", "BUILD, 3", "LIVE, 3"})
class FivePeopleTest {
    private static final Property AGE = Property.of("age", NumberMetric.SCALAR);
    private static final NodeSelector VEGANS = NodeSelector.labeled("Vegan");
    private static final List<Event> PEOPLE = List.of(
            person("Alice", Set.of("Person", "Vegan"), 24, ItemSet.of(1, 3), FloatVector.of(1.0f, 3.0f)),
            person("Bob", Set.of("Person", "Vegan"), 73, ItemSet.of(1, 2, 3), FloatVector.of(2.1f, 1.6f)),
            person("Carol", Set.of("Person"), 24, ItemSet.of(3), FloatVector.of(1.5f, 3.1f)),
            person("Dave", Set.of("Person", "Vegan"), 48, ItemSet.of(2, 4), FloatVector.of(0.6f, 0.2f)),
            person("Eve", Set.of("Person", "Vegan"), 67, ItemSet.of(1, 5), FloatVector.of(1.8f, 2.7f)));

    private final Mode mode;
    private final int shards;

    FivePeopleTest(Mode mode, int shards) {
        this.mode = mode;
        this.shards = shards;
    }

    @Test
    void eachIsPairedWithTheClosestInAge() {
        assertThat(pairs(by(AGE)))
                .containsExactly(
                        "Alice Carol 1.000000",
                        "Bob Eve 0.142857",
                        "Carol Alice 1.000000",
                        "Dave Eve 0.050000",
                        "Eve Bob 0.142857");
    }

    @Test
    void aCutoffLeavesDaveWithAnEmptyList() {
        assertThat(pairs(by(AGE).similarityCutoff(0.1)))
                .containsExactly(
                        "Alice Carol 1.000000", "Bob Eve 0.142857", "Carol Alice 1.000000", "Dave", "Eve Bob 0.142857");
    }

    @Test
    void carolHasNoListWhenOnlyVegansAreSources() {
        assertThat(pairs(by(AGE).filters(new Filters(NodeSelector.ALL, VEGANS, NodeSelector.ALL, Set.of()))))
                .containsExactly("Alice Carol 1.000000", "Bob Eve 0.142857", "Dave Eve 0.050000", "Eve Bob 0.142857");
    }

    @Test
    void carolIsInNoListWhenOnlyVegansAreTargets() {
        assertThat(pairs(by(AGE).filters(new Filters(NodeSelector.ALL, NodeSelector.ALL, VEGANS, Set.of()))))
                .containsExactly(
                        "Alice Dave 0.040000",
                        "Bob Eve 0.142857",
                        "Carol Alice 1.000000",
                        "Dave Eve 0.050000",
                        "Eve Bob 0.142857");
    }

    @Test
    void threePropertiesGiveTheirMean() {
        assertThat(pairs(byAllThree(VectorMetric.EUCLIDEAN)))
                .containsExactly(
                        "Alice Carol 0.887432",
                        "Bob Carol 0.467443",
                        "Carol Alice 0.887432",
                        "Dave Bob 0.288711",
                        "Eve Bob 0.370036");
    }

    @Test
    void theSquaredDistanceMovesEveToAlice() {
        assertThat(pairs(byAllThree(VectorMetric.EUCLIDEAN_SQUARED)))
                .containsExactly(
                        "Alice Carol 0.931217",
                        "Bob Carol 0.432336",
                        "Carol Alice 0.931217",
                        "Dave Bob 0.243467",
                        "Eve Alice 0.366921");
    }

    @Test
    void theStatisticsDescribeTheFivePairs() {
        try (CheckedGraph people = new CheckedGraph(by(AGE).build())) {
            if (mode == Mode.BUILD) {
                assertThat(people.build(PEOPLE).nodesCompared()).isEqualTo(5);
            } else {
                people.replay(PEOPLE, 1);
            }
            ScoreDistribution scores = people.graph().distribution();
            assertThat(people.graph().stats().similarityPairs()).isEqualTo(5);
            assertThat(scores.min()).isEqualTo(0.05);
            assertThat(scores.percentile(50)).isCloseTo(1 / 7.0, within(1e-6));
            assertThat(scores.mean()).isCloseTo(0.46714, within(1e-5));
            assertThat(scores.max()).isEqualTo(1);
        }
    }

    private List<String> pairs(GraphSettings.Builder settings) {
        try (CheckedGraph people = CheckedGraph.of(mode, settings.build(), PEOPLE)) {
            people.assertExact();
            return people.lists().entrySet().stream()
                    .map(list -> list.getKey()
                            + list.getValue().stream()
                                    .map(best -> String.format(Locale.ROOT, " %s %.6f", best.id(), best.similarity()))
                                    .collect(Collectors.joining()))
                    .sorted()
                    .toList();
        }
    }

    private GraphSettings.Builder byAllThree(Metric distance) {
        return by(new Property("embedding", distance, 1, 2), AGE, Property.of("lotteryNumbers", SetMetric.OVERLAP));
    }

    private GraphSettings.Builder by(Property... properties) {
        return Events.settings(ProfileSchema.of(properties)).topK(1).shards(shards);
    }

    private static Event person(String id, Set<String> labels, long age, ItemSet numbers, FloatVector embedding) {
        Map<String, Value> values = Map.of("age", Scalar.of(age), "lotteryNumbers", numbers, "embedding", embedding);
        return new Event.Replace(id, new Profile(values, labels, Map.of()));
    }
}
