package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.durable.Store;
import dev.kith.engine.durable.Summary;
import dev.kith.engine.durable.Table;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.MemoryStore;
import dev.kith.engine.oracle.RandomEvents;
import dev.kith.engine.oracle.Simulation;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Message;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random interleavings of events, messages and crashes. {@code -Dkith.interleavings=5000} tries more of them. */
@Timeout(300)
class InterleavingsTest {
    enum Forgotten {
        CHANGES,
        SEARCHES,
        INBOX
    }

    /** Each opening finds one of its tables empty. */
    private static final class ForgetfulStore extends MemoryStore {
        private final Forgotten forgotten;

        ForgetfulStore(ProfileSchema schema, Forgotten forgotten) {
            super(schema);
            this.forgotten = forgotten;
        }

        @Override
        public Summary summary() {
            switch (forgotten) {
                case CHANGES -> empty(changes());
                case SEARCHES -> empty(searches());
                case INBOX -> empty(inbox());
            }
            return super.summary();
        }

        private static <K> void empty(Table<K, ?> table) {
            all(table).keySet().forEach(key -> table.put(key, null));
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("kith.interleavings", 120));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyOrderOfEventsAndMessagesEndsAtBruteForce(int seed) {
        simulate(seed, (simulation, random) -> {});
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aCrashBetweenAnyTwoItemsOfAnOutcomeLosesNothing(int seed) {
        simulate(seed, InterleavingsTest::crashAtTimes);
    }

    /** The simulation would be no proof if it passed without the marks and the inbox. */
    @ParameterizedTest
    @EnumSource(Forgotten.class)
    void aStoreThatForgetsOpenWorkIsFoundOut(Forgotten table) {
        assertThatThrownBy(() -> seeds().forEach(seed ->
                        simulate(seed, schema -> new ForgetfulStore(schema, table), InterleavingsTest::crashAtTimes)))
                .isInstanceOf(AssertionError.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void recomputesAmongCrashesChangeNothingOfThat(int seed) {
        simulate(seed, (simulation, random) -> {
            switch (random.nextInt(25)) {
                case 0 -> simulation.crashOne();
                case 1 -> simulation.startRecompute();
                default -> simulation.advance();
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aLargeGraphKeepsItsRecallThroughCrashes(int shards) {
        Random random = new Random(1);
        ProfileSchema schema = RandomEvents.schemaOf(List.of(VectorMetric.COSINE));
        RandomEvents events = new RandomEvents(random, schema, 1000 + 3000 * shards);
        try (Simulation simulation =
                new Simulation(settings(schema).shards(shards).build(), random)) {
            events.everyNode().forEach(simulation::apply);
            for (int crash = 0; crash < 8; crash++) {
                simulation.round();
                events.next(200).forEach(simulation::apply);
                IntStream.range(0, 40).forEach(action -> simulation.advance());
                simulation.crashOne();
            }
            assertThat(simulation.recall()).isGreaterThan(0.97);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aRestartAtRestPublishesNothing(int shards) {
        Random random = new Random(2);
        ProfileSchema schema = RandomEvents.schemaOf(List.of(SetMetric.JACCARD));
        try (Simulation simulation =
                new Simulation(settings(schema).shards(shards).build(), random)) {
            new RandomEvents(random, schema, 2000).everyNode().forEach(simulation::apply);
            simulation.settle();
            long published = simulation.published();
            simulation.crashAll();
            simulation.settle();
            assertThat(simulation.published()).isEqualTo(published);
        }
    }

    @Test
    void aRestartDuringARecomputeAnnouncesNoChange() {
        Random random = new Random(3);
        ProfileSchema schema = RandomEvents.schemaOf(List.of(VectorMetric.COSINE));
        try (Simulation simulation = new Simulation(settings(schema).shards(3).build(), random)) {
            new RandomEvents(random, schema, 60).everyNode().forEach(simulation::apply);
            simulation.settle();
            simulation.startRecompute();
            simulation.stepAll();
            int before = simulation.messagesUnderWay().size();

            simulation.crashAll();
            simulation.stepAll();

            assertThat(simulation.messagesUnderWay())
                    .hasSizeGreaterThan(before)
                    .allMatch(sent -> sent instanceof Message.Probe probe && probe.purpose() == Message.Purpose.REFILL);
            simulation.oracle().assertExact(simulation.settle());
        }
    }

    private static void crashAtTimes(Simulation simulation, Random random) {
        if (random.nextInt(12) == 0) {
            simulation.crashOne();
        }
    }

    private static void simulate(int seed, BiConsumer<Simulation, Random> afterEachEvent) {
        simulate(seed, MemoryStore::new, afterEachEvent);
    }

    private static void simulate(
            int seed, Function<ProfileSchema, Store> newStore, BiConsumer<Simulation, Random> afterEachEvent) {
        Random random = new Random(31L * seed);
        GraphSettings settings = RandomEvents.anySettings(random)
                .shards(1 + seed % 4)
                .concurrency(1)
                .build();
        RandomEvents events = new RandomEvents(random, settings.schema(), 4 + random.nextInt(36));
        try (Simulation simulation = new Simulation(settings, random, newStore)) {
            for (int phase = 0; phase < 3; phase++) {
                int pace = 1 + random.nextInt(40);
                for (Event event : events.next(50)) {
                    simulation.apply(event);
                    IntStream.range(0, random.nextInt(pace)).forEach(action -> simulation.advance());
                    afterEachEvent.accept(simulation, random);
                }
                simulation.oracle().assertExact(simulation.settle());
            }
        }
    }
}
