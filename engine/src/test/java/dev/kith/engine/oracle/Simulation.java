package dev.kith.engine.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.kith.engine.durable.Batch;
import dev.kith.engine.durable.DurableShard;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.ShardSettings;
import dev.kith.engine.durable.Sink;
import dev.kith.engine.durable.Slice;
import dev.kith.engine.durable.Store;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Message;
import dev.kith.engine.shard.Shard;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Durable shards, their stores and the channels between them, moved one random action at a time. Only the order from
 * each sender to each receiver is kept. A crash loses all but the stores and the channels.
 */
public final class Simulation implements AutoCloseable {
    private static final int MOST_ROUNDS = 20_000;
    private static final long LONGER_THAN_ANY_PAUSE_MILLIS = 600_000;

    private final GraphSettings settings;
    private final Random random;
    private final BruteForce oracle;
    private final List<Store> stores = new ArrayList<>();
    private final List<DurableShard> shards = new ArrayList<>();
    private final List<Channel> channels = new ArrayList<>();

    /** What a consumer of the output knows. */
    private final Map<String, PublishedList> output = new TreeMap<>();

    private long now = 1;
    private long position;
    private long published;
    private int recomputes;

    private record Channel(int from, int to, Queue<Message> messages) {}

    private final class Outputs implements Sink {
        @Override
        public void send(int receiver, Batch batch) {
            channels.get(batch.sender() * settings.shards() + receiver)
                    .messages()
                    .addAll(batch.messages());
        }

        @Override
        public void publish(String id, PublishedList before, PublishedList after) {
            if (!Objects.equals(before, output.get(id)) || Objects.equals(neighbors(before), neighbors(after))) {
                fail("%s follows %s, but the output has %s", after, before, output.get(id));
            }
            output.compute(id, (same, last) -> after);
            published++;
        }

        @Override
        public void recomputed(RecomputeStats stats) {
            recomputes++;
        }
    }

    public Simulation(GraphSettings settings, Random random) {
        this(settings, random, MemoryStore::new);
    }

    public Simulation(GraphSettings settings, Random random, Function<ProfileSchema, Store> newStore) {
        this.settings = settings;
        this.random = random;
        oracle = new BruteForce(settings);
        for (int from = 0; from < settings.shards(); from++) {
            for (int to = 0; to < settings.shards(); to++) {
                channels.add(new Channel(from, to, new ArrayDeque<>()));
            }
            stores.add(newStore.apply(settings.schema()));
            shards.add(open(from));
        }
    }

    public void apply(Event event) {
        shards.get(Shard.owner(event.id(), shards.size())).apply(event, now);
        oracle.apply(event);
    }

    /** Stores a node that the shards have not seen, as an earlier release may have. They find it after a crash. */
    public void store(Event.Replace event) {
        stores.get(Shard.owner(event.id(), shards.size())).profiles().put(event.id(), event.profile());
        oracle.apply(event);
    }

    /** Gives one engine a turn, or one shard a short tick, or lets one channel deliver some messages. */
    public void advance() {
        DurableShard shard = shards.get(random.nextInt(shards.size()));
        switch (random.nextInt(5)) {
            case 0 -> shard.worker().takeTurn();
            case 1, 2 -> tickBriefly(shard);
            default -> deliver(channels.get(random.nextInt(channels.size())), 1 + someItems());
        }
    }

    /** Crashes one shard somewhere inside its load or its outcomes. */
    public void crashOne() {
        int victim = random.nextInt(shards.size());
        tickBriefly(shards.get(victim));
        crash(victim);
    }

    public void crashAll() {
        IntStream.range(0, shards.size()).forEach(this::crash);
    }

    public void startRecompute() {
        shards.forEach(this::load);
        shards.forEach(shard -> shard.worker().startRecompute());
    }

    /** Gives every shard and channel one turn, and says whether any had something to do. */
    public boolean round() {
        boolean moved = stepAll();
        for (Channel channel : channels) {
            moved |= deliver(channel, Integer.MAX_VALUE);
        }
        return moved;
    }

    /** Runs until all is quiet, which must happen, and returns the published lists. */
    public Map<String, List<Neighbor>> settle() {
        int rounds = 0;
        while (true) {
            if (round()) {
                assertThat(++rounds).as("rounds without settling").isLessThan(MOST_ROUNDS);
            } else if (shards().stream().anyMatch(Shard::isRecomputing)) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
            } else {
                break;
            }
        }
        IntStream.range(0, shards.size()).forEach(this::assertNothingIsLeftOver);
        oracle.followSnapshotOf(shards().get(0));
        Map<String, List<Neighbor>> lists = new LinkedHashMap<>();
        output.forEach((id, list) -> lists.put(id, list.neighbors()));
        return lists;
    }

    /** Settles, and measures the recall of shards that are too large to be searched whole. */
    public double recall() {
        Map<String, List<Neighbor>> lists = settle();
        for (Shard shard : shards()) {
            assertThat(shard.auditStatus().approximate()).as("approximate").isTrue();
            assertThat((long) shard.stats().effort())
                    .as("effort")
                    .isLessThan(shard.stats().nodeCount());
        }
        return oracle.recall(lists);
    }

    /** Has every shard sample its lists, and returns their estimate. */
    public double estimatedRecall() {
        settle();
        shards().forEach(Shard::startSample);
        settle();
        return Objects.requireNonNull(shards().stream()
                .map(Shard::stats)
                .reduce(GraphStats::plus)
                .orElseThrow()
                .estimatedRecall());
    }

    /** Changes the stored lists behind the shards' backs, and restarts them. */
    public void damage(BiFunction<String, List<Neighbor>, List<Neighbor>> damage) {
        output.replaceAll((id, list) ->
                new PublishedList(id, list.version(), damage.apply(id, list.neighbors()), list.revision()));
        output.forEach(
                (id, list) -> stores.get(Shard.owner(id, shards.size())).lists().put(id, list));
        crashAll();
    }

    public BruteForce oracle() {
        return oracle;
    }

    /** The engines, once they are loaded. */
    public List<Shard> shards() {
        shards.forEach(this::load);
        return shards.stream().map(shard -> shard.worker().engine()).toList();
    }

    /** How many times a stored list has changed. */
    public long published() {
        return published;
    }

    /** The messages that were sent and are not delivered yet. */
    public List<Message> messagesUnderWay() {
        return channels.stream().flatMap(channel -> channel.messages().stream()).toList();
    }

    /** Has every shard step once and store the outcome, and delivers nothing. */
    public boolean stepAll() {
        boolean moved = false;
        for (DurableShard shard : shards) {
            load(shard);
            tick(shard); // what this writes may be what the next round of changes waits for
            tick(shard);
            moved |= shard.worker().takeTurn();
            tick(shard);
        }
        return moved;
    }

    public int recomputesFinished() {
        return recomputes;
    }

    private DurableShard open(int index) {
        long spareHeapBytes = random.nextBoolean() ? 0 : 1 << 14;
        return new DurableShard(
                new ShardSettings(settings, index, 1, Shard.Mode.SERVICE, spareHeapBytes),
                stores.get(index),
                new Outputs());
    }

    private void crash(int index) {
        shards.get(index).worker().close().join();
        shards.set(index, open(index));
    }

    private void load(DurableShard shard) {
        while (!shard.worker().isLoaded()) {
            shard.worker().takeTurn();
            if (!shard.worker().isLoaded()) {
                tick(shard);
            }
        }
    }

    private void tick(DurableShard shard) {
        now += LONGER_THAN_ANY_PAUSE_MILLIS;
        shard.tick(now, false, () -> Slice.ENDLESS);
    }

    private void tickBriefly(DurableShard shard) {
        now += random.nextInt(1000);
        shard.tick(now, random.nextInt(10) == 0, () -> {
            AtomicInteger left = new AtomicInteger(someItems());
            return () -> left.getAndDecrement() > 0;
        });
    }

    private int someItems() {
        return random.nextInt(random.nextBoolean() ? 5 : 100);
    }

    private void assertNothingIsLeftOver(int index) {
        Store store = stores.get(index);
        Shard engine = shards.get(index).worker().engine();
        assertThat(MemoryStore.all(store.changes()))
                .as("changes never crossed off")
                .isEmpty();
        assertThat(MemoryStore.all(store.searches()))
                .as("search marks never crossed off")
                .isEmpty();
        assertThat(MemoryStore.all(store.inbox()))
                .as("messages never crossed off")
                .isEmpty();
        assertThat(shards.get(index).isBusy()).as("busy").isFalse();
        assertThat(engine.stats().pending()).as("pending").isZero();
        MemoryStore.all(store.lists()).forEach((id, list) -> {
            if (!list.neighbors().equals(engine.lookups().neighbors(id))) {
                fail(
                        "%s has published %s, but the shard holds %s",
                        id, list, engine.lookups().neighbors(id));
            }
        });
    }

    private static List<Neighbor> neighbors(PublishedList list) {
        return list == null ? null : list.neighbors();
    }

    private boolean deliver(Channel channel, int most) {
        List<Message> messages = new ArrayList<>();
        while (messages.size() < most && !channel.messages().isEmpty()) {
            messages.add(channel.messages().remove());
        }
        if (!messages.isEmpty()) {
            shards.get(channel.to()).receive(++position, new Batch.Plain(channel.from(), 1, messages));
        }
        return !messages.isEmpty();
    }

    @Override
    public void close() {
        shards.forEach(shard -> shard.worker().close().join());
    }
}
