package dev.kith.engine.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.text.Text;
import dev.kith.engine.kind.text.TextMetric;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.limits.Bytes;
import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import dev.kith.engine.settings.NodeSelector;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EstimateTest {
    private static final int NODES = 10_000;
    private static final Property VECTOR = new Property("vector", VectorMetric.COSINE, 1, 64);
    private static final Property NUMBERS = Property.of("numbers", SetMetric.JACCARD);
    private static final Property WORDS = Property.of("words", SetMetric.OVERLAP);
    private static final Property RATINGS = Property.of("ratings", SetMetric.TFIDF);
    private static final Property NAME = Property.of("name", TextMetric.TEXT);
    private static final Property AGE = Property.of("age", NumberMetric.SCALAR);

    static Stream<Arguments> workloads() {
        return Stream.of(
                Arguments.argumentSet("vectors", settings(VECTOR)),
                Arguments.argumentSet("sets", settings(NUMBERS)),
                Arguments.argumentSet("weighted sets", settings(RATINGS)),
                Arguments.argumentSet("texts", settings(NAME)),
                Arguments.argumentSet("mixed", settings(VECTOR, WORDS, AGE)),
                Arguments.argumentSet("long lists", settings(AGE).topK(100)),
                Arguments.argumentSet("shards", settings(VECTOR).shards(3)));
    }

    @ParameterizedTest
    @MethodSource("workloads")
    void theEstimateBracketsTheMeasuredHeapClosely(GraphSettings.Builder builder) {
        GraphSettings settings = builder.build();
        Census census = new Census(settings);
        events(settings.schema()).forEach(census::add);
        Bytes program = new Census(settings).estimate().heap();
        Bytes estimate = census.estimate().heap();

        long measured = retainedHeap(settings);

        assertThat(measured).isBetween(estimate.min(), estimate.max() - program.max());
        assertThat(estimate.min()).isGreaterThan(measured / 3);
        assertThat(estimate.max() - program.max()).isLessThan(measured * 3);
    }

    @Test
    void underAMemoryBudgetTheEstimateIsLowerAndStillBracketsTheHeap(@TempDir Path folder) {
        GraphSettings budgeted =
                settings(VECTOR).memoryBudget(new MemoryBudget(2 << 20, folder)).build();
        GraphSize size = GraphSize.assumed(budgeted.schema(), NODES, 0);
        Bytes estimate = Estimate.of(budgeted, size).heap();
        Bytes program = new Census(budgeted).estimate().heap();

        assertThat(retainedHeap(budgeted)).isBetween(estimate.min(), estimate.max() - program.max());
        assertThat(estimate.max())
                .isLessThan(Estimate.of(settings(VECTOR).build(), size).heap().max());
    }

    @Test
    void aCensusKeepsTheLargestThatTheGraphHasBeen() {
        Census census = new Census(settings(NUMBERS).build());

        census.add(new Event.Replace("a", Profile.of(Map.of("numbers", ItemSet.of(1, 2, 3)))));
        census.add(new Event.Replace("a", Profile.of(Map.of("numbers", ItemSet.of(1, 2)))));
        census.add(new Event.Patch(
                "bb", Map.of("numbers", new Event.Amend(ItemSet.of(4, 5), ItemSet.EMPTY)), null, null));
        census.add(new Event.Delete("a"));
        census.add(new Event.Delete("unknown"));

        assertThat(census.nodeCount()).isEqualTo(1);
        assertThat(census.size())
                .extracting(
                        GraphSize::nodes,
                        GraphSize::idBytes,
                        size -> size.values().stored())
                .containsExactly(2L, 3L, 4L * Integer.BYTES);
    }

    @Test
    void aCensusFollowsTheNodeLabels() {
        Filters people = new Filters(NodeSelector.labeled("Person"), NodeSelector.ALL, NodeSelector.ALL, Set.of());
        Census census = new Census(settings(AGE).filters(people).build());

        census.add(new Event.Replace("a", new Profile(Map.of(), Set.of("Person"), Map.of())));
        census.add(new Event.Replace("b", new Profile(Map.of(), Set.of("Film"), Map.of())));
        census.add(new Event.Patch("a", Map.of("age", new Event.Assign(Scalar.of(3))), null, null));
        assertThat(census.nodeCount()).isEqualTo(1);

        census.add(new Event.Patch("a", Map.of(), Set.of(), null));
        assertThat(census.nodeCount()).isZero();
    }

    @Test
    void aRangeReadsAsInGds() {
        assertThat(new Bytes(999, 1536)).hasToString("[999 Bytes ... 1.5 KiB]");
        assertThat(new Bytes(300L << 20, 1000L << 30)).hasToString("[300 MiB ... 1.0 TiB]");
    }

    /** What the heap loses when the built graph goes, which leaves out the classes that building it has loaded. */
    private static long retainedHeap(GraphSettings settings) {
        return heapWithGraph(settings) - liveHeap();
    }

    private static long heapWithGraph(GraphSettings settings) {
        try (LocalGraph graph = new LocalGraph(settings)) {
            events(settings.schema()).forEach(graph::load);
            graph.build();
            return liveHeap();
        }
    }

    private static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static GraphSettings.Builder settings(Property... properties) {
        return GraphSettings.builder(ProfileSchema.of(properties)).seed(1);
    }

    /** Nodes in groups of a hundred, which makes the graph quick to build. */
    private static Stream<Event> events(ProfileSchema schema) {
        Random random = new Random(1);
        return Stream.iterate(0, node -> node < NODES, node -> node + 1).map(node -> {
            Map<String, Value> values = new HashMap<>();
            schema.properties().forEach(property -> values.put(property.name(), value(property, node / 100, random)));
            return new Event.Replace("node-" + node, Profile.of(values));
        });
    }

    private static Value value(Property property, int group, Random random) {
        if (property.equals(VECTOR)) {
            Random center = new Random(group * 7919L);
            float[] components = new float[property.dimensions()];
            for (int i = 0; i < components.length; i++) {
                components[i] = (float) (center.nextGaussian() + 0.2 * random.nextGaussian());
            }
            return FloatVector.of(components);
        }
        if (property.equals(NUMBERS)) {
            return ItemSet.of(random.longs(30, group * 200L, group * 200L + 200).toArray());
        }
        if (property.equals(RATINGS)) {
            ItemSet items = (ItemSet) value(NUMBERS, group, random);
            float[] weights = new float[items.size()];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = 1 + random.nextInt(5);
            }
            return items.weighted(weights);
        }
        if (property.equals(NAME)) {
            return new Text(random.ints(8, 40 * group, 40 * group + 40)
                    .mapToObj(word -> Integer.toString((word * 0x9E3779B9) >>> 6, 26))
                    .collect(Collectors.joining(" ")));
        }
        if (property.equals(WORDS)) {
            List<String> words = random.ints(8, 0, 40)
                    .mapToObj(word -> group + "-word-" + word)
                    .toList();
            return ItemSet.of(new long[0], words);
        }
        return Scalar.of(group + random.nextDouble());
    }
}
