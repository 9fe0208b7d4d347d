package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.around;
import static dev.kith.engine.oracle.Events.deletes;
import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.id;
import static dev.kith.engine.oracle.Events.put;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.ScoreDistribution;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.NodeSelector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that have broken other nearest-neighbor systems, at sizes where the search is approximate. */
@ParameterizedClass
@EnumSource(Mode.class)
class HardInputsTest {
    private static final int NODES = 5000;
    private static final int DIMENSIONS = 12;
    private static final double RECALL = 0.97;

    private final Random random = new Random(1);
    private final Mode mode;

    HardInputsTest(Mode mode) {
        this.mode = mode;
    }

    @ParameterizedTest
    @CsvSource({"COSINE, 1000, 0", "EUCLIDEAN, 1000, 0", "COSINE, 60, 1e-6", "EUCLIDEAN, 60, 1e-6"})
    void copiesOfOneVectorDoNotTrapLaterInserts(VectorMetric metric, int copies, double noise) {
        float[] original = gaussian(random, DIMENSIONS).components();
        List<Event> events = puts(0, NODES, node -> node < copies ? around(original, noise, random) : anyVector());
        assertThat(recall(settings(metric), events)).isGreaterThan(RECALL);
    }

    @Test
    void closePointsFarFromTheOriginAreRankedRight() {
        float[] far = new float[DIMENSIONS];
        List<Event> events = puts(0, NODES, node -> {
            Arrays.fill(far, node % 2 == 0 ? 10_000 : -10_000);
            return around(far, 0.1, random);
        });
        assertThat(recall(settings(VectorMetric.EUCLIDEAN), events)).isGreaterThan(RECALL);
    }

    @Test
    void aWindowThatDriftsAlongOneAxisKeepsItsRecall() {
        int window = 3000;
        List<Event> events = new ArrayList<>();
        float[] center = new float[DIMENSIONS];
        for (int node = 0; node < 4 * window; node++) {
            center[0] = node / 100f;
            events.add(put(id(node), around(center, 1, random)));
            events.add(new Event.Delete(id(node - window)));
        }
        assertThat(recall(settings(VectorMetric.EUCLIDEAN), events)).isGreaterThan(RECALL);
    }

    @Test
    void slowSteadyDeletesDoNotWearTheGraphOut() {
        try (CheckedGraph graph = cloud()) {
            graph.replay(deletes(0, NODES / 2), 5);
            assertThat(graph.recall()).isGreaterThan(RECALL);
            assertThat(graph.lists().values()).allMatch(list -> list.size() == 10);
        }
    }

    @Test
    void aNodeThatKeepsLosingAllItsNeighborsFindsNewOnes() {
        try (CheckedGraph graph = cloud()) {
            for (int round = 0; round < 12; round++) {
                graph.batch(graph.graph().neighbors("n0").stream()
                        .map(neighbor -> new Event.Delete(neighbor.id()))
                        .toList());
                assertThat(graph.graph().neighbors("n0")).hasSize(10);
            }
            assertThat(graph.recall()).isGreaterThan(RECALL);
        }
    }

    @Test
    void aDeletedHubLeavesEveryList() {
        // In many dimensions, the center of a cloud is nearer to each point than the other points are.
        List<Event> events = puts(0, NODES, node -> around(new float[64], node == 700 ? 0 : 1, random));
        try (CheckedGraph graph = CheckedGraph.of(
                mode,
                settings(VectorMetric.EUCLIDEAN)
                        .targetRecall(OptionalDouble.of(0.96)) // a higher one would have this cloud searched whole
                        .build(),
                events)) {
            assertThat(graph.graph().shards().get(0).lookups().listedBy("n700")).hasSizeGreaterThan(NODES * 9 / 10);
            graph.batch(deletes(700, 701));
            assertThat(graph.recall()).isGreaterThan(0.95);
            assertThat(graph.lists().values()).allMatch(list -> list.size() == 10);
        }
    }

    @Test
    void aGraphCanBeEmptiedAndFilledAgain() {
        try (CheckedGraph graph = cloud()) {
            graph.replay(deletes(0, NODES), 700);
            graph.assertExact();
            graph.replay(puts(1000, 1000 + NODES, node -> anyVector()), 300);
            assertThat(graph.recall()).isGreaterThan(RECALL);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {200, NODES})
    void everyNodeCanBeUpdated(int batchSize) {
        try (CheckedGraph graph = cloud()) {
            graph.replay(puts(0, NODES, node -> anyVector()), batchSize);
            assertThat(graph.recall()).isGreaterThan(RECALL);
        }
    }

    @Test
    void onlyTheLastOfANodesChangesInABatchCounts() {
        List<Event> churn = new ArrayList<>();
        Stream.generate(() -> put("n1", anyVector())).limit(1000).forEach(churn::add);
        churn.addAll(deletes(2, 40));
        churn.addAll(puts(20, 60, node -> anyVector()));
        churn.addAll(deletes(50, 70));
        try (CheckedGraph graph = cloud()) {
            graph.batch(churn);
            assertThat(graph.recall()).isGreaterThan(RECALL);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JACCARD", "OVERLAP"})
    void tinySetsFindTheFewNodesThatShareAnItem(SetMetric metric) {
        List<Event> events = puts(
                0, NODES, node -> ItemSet.of(random.longs(1 + node % 2, 0, 3000).toArray()));

        assertSearchedExactly(settings(metric), events);
    }

    @ParameterizedTest
    @EnumSource(names = {"JACCARD", "OVERLAP"})
    void anItemThatEveryNodeHasFillsTheLists(SetMetric metric) {
        List<Event> events = puts(0, 6000, node -> ItemSet.of(-1).with(rareItems(node % 4), ItemSet.EMPTY));

        // A live search reads a posting whole until it is four times the effort, which a build finds to be small.
        try (CheckedGraph graph = CheckedGraph.of(
                Mode.BUILD, settings(metric).build(), events.subList(0, mode == Mode.BUILD ? 6000 : 4500))) {
            graph.replay(events.subList(4500, 6000), 250);

            assertThat(graph.recall()).isGreaterThan(RECALL);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 10, 11, 12})
    void aGraphOfAboutKNodesListsAllTheOthers(int nodes) {
        List<Event> events = puts(0, nodes, node -> anyVector());
        try (CheckedGraph graph =
                CheckedGraph.of(mode, settings(VectorMetric.COSINE).build(), events)) {
            graph.assertExact();
            assertThat(graph.graph().stats().similarityPairs()).isEqualTo(nodes * Math.min(10L, nodes - 1));
        }
    }

    @Test
    void aNodeJoinsAndLeavesWithItsLabelWhileOutsidersLackTheProperty() {
        Filters people = new Filters(NodeSelector.labeled("Person"), NodeSelector.ALL, NodeSelector.ALL, Set.of());
        List<Event> events = List.of(
                put("a", Scalar.of(1), "Person"),
                put("b", Scalar.of(4), "Person"),
                put("c", Scalar.of(2)),
                new Event.Replace("city", new Profile(Map.of(), Set.of("City"), Map.of())));
        try (CheckedGraph graph = CheckedGraph.of(
                mode, settings(NumberMetric.SCALAR).topK(1).filters(people).build(), events)) {
            assertThat(graph.lists()).containsOnlyKeys("a", "b");
            graph.batch(List.of(new Event.Patch("c", Map.of(), Set.of("Person"), null)));
            assertThat(graph.graph().neighbors("a")).containsExactly(new Neighbor("c", 0.5));
            graph.batch(List.of(new Event.Patch("c", Map.of(), Set.of(), null)));
            assertThat(graph.graph().neighbors("a")).containsExactly(new Neighbor("b", 0.25));
            assertThat(graph.graph().neighbors("c")).isNull();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 250})
    void rareTargetsAreSearchedDirectly(int oneIn) {
        Filters rare = new Filters(NodeSelector.ALL, NodeSelector.ALL, NodeSelector.labeled("Rare"), Set.of());
        List<Event> events = IntStream.range(0, NODES)
                .mapToObj(node -> put(id(node), anyVector(), node % oneIn == oneIn - 1 ? "Rare" : "Common"))
                .toList();
        assertSearchedExactly(settings(VectorMetric.COSINE).filters(rare), events);
    }

    @Test
    void oneScoreForAllPairsMakesAFlatDistribution() {
        List<Event> events = puts(0, 1500, node -> ItemSet.of(-1, node));
        try (CheckedGraph graph =
                CheckedGraph.of(mode, settings(SetMetric.JACCARD).build(), events)) {
            ScoreDistribution scores = graph.graph().distribution();
            graph.assertSampleIsExact();
            assertThat(scores.stdDev()).isZero();
            assertThat(List.of(scores.min(), scores.mean(), scores.percentile(1), scores.percentile(99), scores.max()))
                    .allSatisfy(score -> assertThat(score).isCloseTo(1 / 3.0, within(1e-7)));
        }
    }

    private double recall(GraphSettings.Builder settings, List<Event> events) {
        try (CheckedGraph graph = CheckedGraph.of(mode, settings.build(), events)) {
            return graph.recall();
        }
    }

    private void assertSearchedExactly(GraphSettings.Builder settings, List<Event> events) {
        try (CheckedGraph graph = CheckedGraph.of(mode, settings.build(), events)) {
            graph.assertSampleIsExact();
        }
    }

    private CheckedGraph cloud() {
        return CheckedGraph.of(mode, settings(VectorMetric.COSINE).build(), puts(0, NODES, node -> anyVector()));
    }

    private FloatVector anyVector() {
        return gaussian(random, DIMENSIONS);
    }

    private ItemSet rareItems(int count) {
        return ItemSet.of(random.longs(count, 0, 2000).toArray());
    }
}
