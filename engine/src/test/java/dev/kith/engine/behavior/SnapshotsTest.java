package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.put;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.Events;
import dev.kith.engine.oracle.Simulation;
import dev.kith.engine.profile.Event;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Shard;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rarities are one snapshot on all shards, which follows the graph and outlasts a crash. */
@Timeout(300)
class SnapshotsTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("kith.interleavings", 80));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void afterCrashesInTheMiddleOfSnapshotsAllScoresFollowOne(int seed) {
        Random random = new Random(31L * seed);
        try (Simulation simulation = simulation(1 + seed % 4, random)) {
            for (int phase = 0; phase < 3; phase++) {
                for (int i = 0; i < 40; i++) {
                    String id = Events.id(random.nextInt(30));
                    simulation.apply(random.nextInt(6) == 0 ? new Event.Delete(id) : put(id, someItems(random)));
                    IntStream.range(0, random.nextInt(30)).forEach(action -> simulation.advance());
                    switch (random.nextInt(10)) {
                        case 0 -> simulation.crashOne();
                        case 1 -> simulation.startRecompute();
                        default -> simulation.advance();
                    }
                }
                assertOneSnapshot(simulation);
            }
            simulation.startRecompute();
            assertExactForThePresentNodes(simulation);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void oneEventLeavesOtherScoresAloneAndARestartKeepsTheSnapshot(int shards) {
        Random random = new Random(1);
        try (Simulation simulation = simulation(shards, random)) {
            puts(0, 200, node -> someItems(random)).forEach(simulation::apply);
            simulation.startRecompute();
            Map<String, List<Neighbor>> before = simulation.settle();
            long published = simulation.published();

            simulation.crashAll();
            simulation.apply(put("stranger", ItemSet.of(-1)));

            assertThat(simulation.settle()).containsAllEntriesOf(before);
            assertThat(simulation.published()).isEqualTo(published + 1);
            assertOneSnapshot(simulation);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aGraphThatGrowsThroughRestartsDoesNotStayOnItsFirstSnapshot(int shards) {
        Random random = new Random(2);
        try (Simulation simulation = simulation(shards, random)) {
            for (int from = 0; from < 600; from += 10) {
                puts(from, from + 10, node -> someItems(random)).forEach(simulation::apply);
                simulation.settle();
                simulation.crashAll();
            }

            assertThat(nodesCounted(simulation)).isBetween(280.0, 601.0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aRecomputeCountsTheEventsThatTheEngineHasYetToGet(int shards) {
        Random random = new Random(6);
        try (Simulation simulation = simulation(shards, random)) {
            puts(0, 200, node -> someItems(random)).forEach(simulation::apply);
            simulation.startRecompute();
            simulation.settle();

            puts(200, 205, node -> someItems(random)).forEach(simulation::apply);
            simulation.startRecompute();

            assertExactForThePresentNodes(simulation);
        }
    }

    @Test
    void aGraphWhoseNodesHaveLargelyChangedTakesANewOne() {
        Random random = new Random(3);
        try (Simulation simulation = simulation(1, random)) {
            puts(0, 100, node -> ItemSet.of(1, 100 + node)).forEach(simulation::apply);
            simulation.settle();
            puts(0, 49, node -> ItemSet.of(2, 100 + node)).forEach(simulation::apply);
            simulation.settle();
            assertThat(rarities(simulation).of(1)).isEqualTo(Math.log1p(1));

            simulation.apply(put(Events.id(49), ItemSet.of(2)));

            assertExactForThePresentNodes(simulation);
            assertThat(rarities(simulation).of(1)).isEqualTo(Math.log1p(2));
        }
    }

    @Test
    void aSnapshotOfManyItemsTravelsAndIsStoredInPieces() {
        try (Simulation simulation = simulation(2, new Random(4))) {
            puts(
                            0,
                            12,
                            node -> ItemSet.of(LongStream.range(5000L * node, 5000L * node + 12_000)
                                    .toArray()))
                    .forEach(simulation::apply);
            simulation.startRecompute();
            simulation.settle();

            simulation.crashAll();

            assertExactForThePresentNodes(simulation);
            assertOneSnapshot(simulation);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aBuildAndTheEndOfAReplayFollowThePresentNodes(int shards) {
        Random random = new Random(5);
        GraphSettings settings = settings(SetMetric.TFIDF).shards(shards).build();
        try (CheckedGraph checked =
                CheckedGraph.of(CheckedGraph.Mode.BUILD, settings, puts(0, 300, node -> someItems(random)))) {
            checked.assertExact();

            checked.batch(puts(290, 320, node -> someItems(random)));
            checked.assertExact();
            checked.graph().takeSnapshot();
            checked.oracle().followPresentNodes();

            checked.assertExact();
        }
    }

    private static Simulation simulation(int shards, Random random) {
        return new Simulation(
                settings(SetMetric.TFIDF).topK(4).shards(shards).concurrency(1).build(), random);
    }

    private static ItemSet someItems(Random random) {
        return ItemSet.of(LongStream.generate(() -> random.nextInt(1 + random.nextInt(25)))
                .limit(1 + random.nextInt(5))
                .toArray());
    }

    private static Rarities rarities(Simulation simulation) {
        return simulation
                .shards()
                .get(0)
                .lookups()
                .schema()
                .properties()
                .get(0)
                .tuning()
                .rarities();
    }

    /** As the rarity of an item that no node has tells it. */
    private static double nodesCounted(Simulation simulation) {
        return Math.expm1(rarities(simulation).of(-1));
    }

    private static void assertExactForThePresentNodes(Simulation simulation) {
        Map<String, List<Neighbor>> lists = simulation.settle();
        simulation.oracle().followPresentNodes();
        simulation.oracle().assertExact(lists);
    }

    /** The lists are exact under every shard's rarities. */
    private static void assertOneSnapshot(Simulation simulation) {
        Map<String, List<Neighbor>> lists = simulation.settle();
        for (Shard shard : simulation.shards()) {
            simulation.oracle().followSnapshotOf(shard);
            simulation.oracle().assertExact(lists);
        }
    }
}
