package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.oracle.RandomEvents;
import dev.kith.engine.profile.Kinds;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.NodeSelector;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded event sequences against brute force: small graphs must equal it, and large ones come close. */
class RandomSequencesTest {
    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSmallGraphIsExactAfterEveryBatch(int seed) {
        Random random = new Random(31L * seed);
        GraphSettings settings =
                RandomEvents.anySettings(random).shards(1 + seed % 4).build();
        RandomEvents events = new RandomEvents(random, settings.schema(), 5 + random.nextInt(70));
        try (CheckedGraph graph = new CheckedGraph(settings)) {
            if (random.nextBoolean()) {
                graph.build(events.next(150));
                graph.assertExact();
            }
            for (int batch = 0; batch < 25; batch++) {
                graph.batch(events.next(1 + random.nextInt(random.nextBoolean() ? 3 : 40)));
                graph.assertExact();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.kith.engine.profile.Kinds#metrics")
    void hundredsOfNodesAreExactUnderEveryMetric(Metric metric) {
        ProfileSchema schema = RandomEvents.schemaOf(List.of(metric));
        RandomEvents events = new RandomEvents(new Random(2), schema, 600);
        try (CheckedGraph graph = CheckedGraph.of(Mode.BUILD, settings(schema).build(), events.everyNode())) {
            graph.assertExact();
            graph.replay(events.next(900), 60);
            graph.assertExact();
        }
    }

    /** The indexes of numbers, and of sets without a very common item, miss nothing. */
    static Stream<Metric> ofNumbersAndSets() {
        return Stream.of(Scalar.KIND, ItemSet.KIND).flatMap(kind -> kind.metrics().stream());
    }

    @ParameterizedTest
    @MethodSource("ofNumbersAndSets")
    void aLargeGraphOfNumbersOrSetsStaysExactThroughChurn(Metric metric) {
        ProfileSchema schema = RandomEvents.schemaOf(List.of(metric));
        RandomEvents events = new RandomEvents(new Random(3), schema, 2500);
        try (CheckedGraph graph = CheckedGraph.of(Mode.BUILD, settings(schema).build(), events.everyNode())) {
            graph.assertSampleIsExact();

            graph.replay(events.next(3000), 200);

            graph.assertSampleIsExact();
        }
    }

    static Stream<Arguments> largeGraphs() {
        List<Metric> mixed = List.of(VectorMetric.COSINE, NumberMetric.SCALAR, SetMetric.JACCARD);
        return Stream.concat(
                Kinds.metrics().stream()
                        .filter(metric -> metric.kind().equals(FloatVector.KIND))
                        .map(metric -> arguments(List.of(metric), 1)),
                Stream.of(arguments(mixed, 1), arguments(mixed, 2), arguments(List.of(VectorMetric.EUCLIDEAN), 3)));
    }

    @ParameterizedTest(name = "{0} on {1} shards")
    @MethodSource("largeGraphs")
    void aLargeGraphKeepsItsRecallThroughChurn(List<Metric> metrics, int shards) {
        ProfileSchema schema = RandomEvents.schemaOf(metrics);
        RandomEvents events = new RandomEvents(new Random(3), schema, 3000 * shards);
        try (CheckedGraph graph =
                CheckedGraph.of(Mode.BUILD, settings(schema).shards(shards).build(), events.everyNode())) {
            assertThat(graph.recall()).as("after the build").isGreaterThan(0.97);
            graph.replay(events.next(3000), 200);
            assertThat(graph.recall()).as("after the churn").isGreaterThan(0.97);
        }
    }

    @ParameterizedTest
    @CsvSource({"BUILD, 1", "LIVE, 1", "BUILD, 2", "LIVE, 2"})
    void filtersAndACutoffHoldInALargeGraph(Mode mode, int shards) {
        ProfileSchema schema = RandomEvents.schemaOf(List.of(VectorMetric.COSINE));
        Filters filters = new Filters(
                NodeSelector.labeled("Member"),
                NodeSelector.labeled("Source"),
                NodeSelector.labeled("Target"),
                Set.of());
        GraphSettings settings = settings(schema)
                .filters(filters)
                .similarityCutoff(0.93)
                .shards(shards)
                .build();
        RandomEvents events = new RandomEvents(new Random(4), schema, 6000 * shards);
        try (CheckedGraph graph = CheckedGraph.of(mode, settings, events.everyNode())) {
            graph.replay(events.next(1500), 300);
            assertThat(graph.recall()).isGreaterThan(0.97);
        }
    }
}
