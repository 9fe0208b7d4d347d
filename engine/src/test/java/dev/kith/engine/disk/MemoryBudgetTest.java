package dev.kith.engine.disk;

import static dev.kith.engine.oracle.Events.deletes;
import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.id;
import static dev.kith.engine.oracle.Events.put;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.oracle.Events;
import dev.kith.engine.oracle.RandomEvents;
import dev.kith.engine.oracle.Simulation;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Kinds;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.DiskStats;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import dev.kith.engine.settings.NodeSelector;
import dev.kith.engine.settings.PartitionOrder;
import dev.kith.engine.settings.Sampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Under a memory budget, the graph keeps every promise that it keeps in memory. */
class MemoryBudgetTest {
    private static final int KB = 1 << 10;

    @TempDir
    private Path folder;

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSmallGraphOnDiskIsExactThroughInterleavingsAndCrashes(int seed) {
        Random random = new Random(31L * seed);
        int shards = 1 + seed % 3;
        List<PartitionOrder> orders = List.of(PartitionOrder.values());
        GraphSettings settings = RandomEvents.anySettings(random)
                .shards(shards)
                .memoryBudget(new MemoryBudget(20L * KB * shards, folder, orders.get(seed % orders.size())))
                .build();
        RandomEvents events = new RandomEvents(random, settings.schema(), 250 * shards);
        try (Simulation simulation = new Simulation(settings, random)) {
            events.everyNode().forEach(simulation::apply);
            for (Event event : events.next(100)) {
                simulation.apply(event);
                simulation.advance();
                if (random.nextInt(40) == 0) {
                    simulation.crashOne();
                }
            }
            simulation.startRecompute();
            simulation.oracle().assertExact(simulation.settle());
        }
    }

    static Stream<Arguments> largeGraphs() {
        List<Metric> mixed =
                List.of(VectorMetric.COSINE, NumberMetric.SCALAR, SetMetric.JACCARD, VectorMetric.EUCLIDEAN);
        return Stream.concat(
                Kinds.metrics().stream().map(metric -> arguments(List.of(metric), Sampler.AUTO, 1)),
                Stream.of(
                        arguments(mixed, Sampler.AUTO, 1),
                        arguments(List.of(SetMetric.JACCARD, NumberMetric.SCALAR), Sampler.AUTO, 1),
                        arguments(List.of(VectorMetric.COSINE), Sampler.UNIFORM, 1),
                        arguments(List.of(VectorMetric.COSINE), Sampler.AUTO, 2)));
    }

    @ParameterizedTest(name = "{0} by {1} on {2} shards")
    @MethodSource("largeGraphs")
    void aLargeGraphOnDiskKeepsItsRecallThroughChurn(List<Metric> metrics, Sampler sampler, int shards) {
        ProfileSchema schema = RandomEvents.schemaOf(metrics);
        RandomEvents events = new RandomEvents(new Random(3), schema, 3000 * shards);
        GraphSettings settings = budgeted(settings(schema), 100L * shards * metrics.size())
                .sampler(sampler)
                .shards(shards)
                .build();
        try (CheckedGraph graph = CheckedGraph.of(Mode.BUILD, settings, events.everyNode())) {
            assertRecall(graph, metrics);
            graph.replay(events.next(1200), 150);
            graph.batch(events.next(2000));
            assertRecall(graph, metrics);
            DiskStats disk = graph.graph().stats().disk();
            assertThat(disk.partitions()).isGreaterThan(2 * shards);
            assertThat(disk.unloads()).isBetween(disk.loads() - disk.partitions(), disk.loads());
            assertThat(disk.bytesRead()).isPositive();
        }
    }

    @ParameterizedTest
    @MethodSource("dev.kith.engine.profile.Kinds#metrics")
    void aSearchForAProfileFindsOnDiskWhatItFindsInMemory(Metric metric) {
        ProfileSchema schema = RandomEvents.schemaOf(List.of(metric));
        List<Event> events = new RandomEvents(new Random(3), schema, 600).everyNode();
        try (CheckedGraph inMemory =
                        CheckedGraph.of(Mode.BUILD, settings(schema).build(), events);
                CheckedGraph onDisk = CheckedGraph.of(
                        Mode.BUILD, budgeted(settings(schema), 24).build(), events)) {
            assertThat(onDisk.graph().stats().disk().partitions()).isPositive();

            for (Profile profile :
                    List.copyOf(onDisk.oracle().profiles().values()).subList(0, 20)) {
                assertThat(scoresOfSearch(onDisk, profile)).isEqualTo(scoresOfSearch(inMemory, profile));
            }
        }
    }

    private static List<Double> scoresOfSearch(CheckedGraph graph, Profile profile) {
        return graph.graph().shards().get(0).lookups().search(profile, 10).stream()
                .map(Neighbor::similarity)
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void rareTargetsOnDiskAreSearchedDirectly(Mode mode) {
        Random random = new Random(4);
        Filters rare = new Filters(NodeSelector.ALL, NodeSelector.ALL, NodeSelector.labeled("Rare"), Set.of());
        List<Event> events = IntStream.range(0, 4000)
                .mapToObj(node -> put(id(node), gaussian(random, 12), node % 100 == 99 ? "Rare" : "Common"))
                .toList();
        GraphSettings settings =
                budgeted(settings(VectorMetric.COSINE), 100).filters(rare).build();
        try (CheckedGraph graph = CheckedGraph.of(mode, settings, events)) {
            graph.assertSampleIsExact();
        }
    }

    @ParameterizedTest
    @EnumSource
    void moreCopiesThanAPartitionHoldsAreStillDivided(Mode mode) {
        Random random = new Random(5);
        List<Event> events = puts(0, 4000, node -> gaussian(node % 2 == 0 ? new Random(0) : random, 12));
        try (CheckedGraph graph = CheckedGraph.of(
                mode, budgeted(settings(VectorMetric.EUCLIDEAN), 100).build(), events)) {
            assertThat(graph.recall()).isGreaterThan(0.97);
        }
    }

    @Test
    void aPropertyMayBeDecidedAfterTheMoveToDisk() {
        Random random = new Random(6);
        ProfileSchema open =
                ProfileSchema.of(new Property(Events.PROPERTY, null, 1, 0), new Property("late", null, 1, 0));
        try (CheckedGraph graph = new CheckedGraph(budgeted(settings(open), 16).build())) {
            graph.replay(puts(0, 600, node -> Scalar.of(random.nextDouble())), 200);
            graph.batch(IntStream.range(0, 300)
                    .mapToObj(node -> new Event.Patch(
                            id(node), Map.of("late", new Event.Assign(gaussian(random, 4))), null, null))
                    .toList());
            graph.assertExact();
        }
    }

    @Test
    void neitherTheOrderNorTheConcurrencyChangesTheResult() {
        Set<Map<String, List<Neighbor>>> results = new HashSet<>();
        Map<PartitionOrder, Long> loads = new HashMap<>();
        for (PartitionOrder order : PartitionOrder.values()) {
            GraphSettings settings = settings(VectorMetric.COSINE)
                    .memoryBudget(new MemoryBudget(96 * KB, folder, order))
                    .concurrency(1 + order.name().length() % 4)
                    .build();
            try (CheckedGraph graph = CheckedGraph.of(Mode.BUILD, settings, cloud(2200))) {
                results.add(graph.lists());
                loads.put(order, graph.graph().stats().disk().loads());
            }
        }
        assertThat(results.size()).isEqualTo(1);
        assertThat(loads.get(PartitionOrder.CHAINED)).isLessThan(loads.get(PartitionOrder.SEQUENTIAL));
    }

    @Test
    void aGraphThatFitsNeverTouchesTheDisk() throws IOException {
        GraphSettings.Builder settings = settings(VectorMetric.COSINE);
        try (CheckedGraph free = CheckedGraph.of(Mode.LIVE, settings.build(), cloud(2500));
                CheckedGraph fitting =
                        CheckedGraph.of(Mode.LIVE, budgeted(settings, 1024).build(), cloud(2500))) {
            assertThat(fitting.graph().stats()).isEqualTo(free.graph().stats());
            assertThat(files()).isEmpty();
        }
    }

    @Test
    void aGraphThatShrinksReturnsToMemory() throws IOException {
        try (CheckedGraph graph = onDisk()) {
            graph.batch(deletes(50, 1000));
            graph.assertExact();
            assertThat(graph.graph().stats().disk().partitions()).isZero();
            assertThat(files()).isEmpty();
        }
    }

    @Test
    void endlessUpdatesDoNotFillTheDisk() throws IOException {
        Random random = new Random(7);
        try (CheckedGraph graph = onDisk()) {
            long fresh = bytesOnDisk();
            for (int round = 0; round < 20; round++) {
                graph.batch(puts(0, 400, node -> gaussian(random, 16)));
            }
            assertThat(bytesOnDisk()).isLessThanOrEqualTo(2 * fresh);
            graph.build(Stream.generate(() -> put("n1", gaussian(random, 16)))
                    .limit(10_000)
                    .toList());
            graph.assertExact();
        }
        assertThat(files()).isEmpty();
    }

    enum Damage {
        FLIPPED_BIT,
        TRUNCATED,
        DELETED
    }

    @ParameterizedTest
    @EnumSource
    void aDamagedFileIsNoticedAndARestartRebuildsIt(Damage damage) throws IOException {
        try (Simulation simulation =
                new Simulation(budgeted(settings(VectorMetric.COSINE), 32).build(), new Random(8))) {
            cloud(1000).forEach(simulation::apply);
            simulation.settle();
            Path file = files().get(0);
            byte[] bytes = Files.readAllBytes(file);
            bytes[bytes.length / 2] ^= 1;
            switch (damage) {
                case FLIPPED_BIT -> Files.write(file, bytes);
                case TRUNCATED -> Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
                case DELETED -> Files.delete(file);
            }
            simulation.apply(put("new", gaussian(new Random(9), 16)));
            assertThatThrownBy(simulation::settle)
                    .hasMessageContaining(file + " is damaged")
                    .isInstanceOfSatisfying(
                            SpillException.class, e -> assertThat(e.isDamage()).isTrue());
            assertThatThrownBy(simulation.shards().get(0)::hasWork).isInstanceOf(SpillException.class);
            simulation.crashAll();
            simulation.oracle().assertExact(simulation.settle());
        }
    }

    @Test
    void aFolderThatCannotBeWrittenGivesAClearErrorAndLosesNothing() throws IOException {
        Path obstacle = Files.createFile(folder.resolve("shard-0"));
        try (Simulation simulation =
                new Simulation(budgeted(settings(VectorMetric.COSINE), 32).build(), new Random(8))) {
            cloud(1000).forEach(simulation::apply);
            assertThatThrownBy(simulation::settle)
                    .hasMessageContaining("cannot be written to " + obstacle)
                    .isInstanceOfSatisfying(
                            SpillException.class, e -> assertThat(e.isDamage()).isFalse());
            Files.delete(obstacle);
            simulation.crashAll();
            simulation.oracle().assertExact(simulation.settle());
        }
    }

    @Test
    void whatAnEarlierProcessLeftIsDeletedButNothingElse() throws IOException {
        Path shard = Files.createDirectories(folder.resolve("shard-0"));
        Files.writeString(shard.resolve("partition-0.spill"), "left by a crash");
        Path other = Files.writeString(shard.resolve("notes.txt"), "not Kith's");
        onDisk().close();
        assertThat(files()).containsExactly(other);
    }

    @ParameterizedTest
    @CsvSource({"1, a profile of 112 bytes", "2, may take 64 times as much"})
    void tooSmallABudgetIsRefused(int kilobytes, String reason) {
        try (LocalGraph graph = new LocalGraph(
                budgeted(settings(VectorMetric.COSINE), kilobytes).build())) {
            assertThatThrownBy(() -> cloud(2000).forEach(graph::load))
                    .isInstanceOf(SpillException.class)
                    .hasMessageContainingAll("memory-budget is too small", reason);
        }
    }

    @Test
    void anyValueComesBackFromDiskAsItWas() {
        Map<String, Value> values = Map.of(
                "number", Scalar.of(Long.MAX_VALUE - 1),
                "set", ItemSet.of(new long[] {Long.MIN_VALUE, 3}, List.of("", "3", "\uD800", "東京")),
                "weights", ItemSet.of(new long[] {3}, List.of("3")).weighted(new float[] {0.1f, -Float.MAX_VALUE}),
                "vector", gaussian(new Random(1), Limits.DIMENSIONS));
        Profile profile = new Profile(values, Set.of("Label"), Map.of("TYPE", List.of("a")));
        try (SpillFolder spill = new SpillFolder(new MemoryBudget(KB, folder), 0, 1)) {
            WaitingProfiles waiting = new WaitingProfiles(spill);
            assertThat(List.of(waiting.put(profile), waiting.put(profile)))
                    .allSatisfy(
                            item -> assertThat(item.get()).isNotSameAs(profile).isEqualTo(profile));
        }
    }

    /** The index of one number or one small set misses nothing. */
    private static void assertRecall(CheckedGraph graph, List<Metric> metrics) {
        if (metrics.size() == 1 && !metrics.get(0).kind().equals(FloatVector.KIND)) {
            graph.assertSampleIsExact();
        } else {
            assertThat(graph.recall()).isGreaterThan(0.97);
        }
        assertThat(graph.estimatedRecall()).isGreaterThan(0.97);
    }

    private CheckedGraph onDisk() {
        return CheckedGraph.of(
                Mode.BUILD, budgeted(settings(VectorMetric.COSINE), 32).build(), cloud(1000));
    }

    private GraphSettings.Builder budgeted(GraphSettings.Builder settings, long kilobytes) {
        return settings.memoryBudget(new MemoryBudget(kilobytes * KB, folder));
    }

    private static List<Event> cloud(int nodes) {
        Random random = new Random(1);
        return puts(0, nodes, node -> gaussian(random, 16));
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private long bytesOnDisk() throws IOException {
        return files().stream().mapToLong(file -> file.toFile().length()).sum();
    }
}
