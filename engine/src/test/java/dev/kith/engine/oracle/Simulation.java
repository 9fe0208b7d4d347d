package dev.kith.engine.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.profile.Event;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.Neighbor;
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
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;

/**
 * Shards, their stores and the channels between them, moved one random action at a time. Only the order from each
 * sender to each receiver is kept.
 */
public final class Simulation implements AutoCloseable {
    private static final int MOST_ROUNDS = 20_000;

    private final Random random;
    private final BruteForce oracle;
    private final List<DurableShard> shards = new ArrayList<>();
    private final List<Channel> channels = new ArrayList<>();

    private record Channel(int from, int to, Queue<Message> messages) {}

    public Simulation(GraphSettings settings, Random random) {
        this.random = random;
        oracle = new BruteForce(settings);
        for (int from = 0; from < settings.shards(); from++) {
            int first = channels.size();
            for (int to = 0; to < settings.shards(); to++) {
                channels.add(new Channel(from, to, new ArrayDeque<>()));
            }
            shards.add(new DurableShard(
                    settings,
                    from,
                    sent -> channels.get(first + sent.to()).messages().addAll(sent.messages())));
        }
    }

    public void apply(Event event) {
        oracle.apply(event);
        shards.get(Shard.owner(event.id(), shards.size())).apply(event);
    }

    /** Lets one shard step, or store part of an outcome, or lets one channel deliver some messages. */
    public void advance() {
        int items = 1 + random.nextInt(random.nextBoolean() ? 4 : 100);
        switch (random.nextInt(4)) {
            case 0 -> anyShard().step();
            case 1 -> anyShard().store(items);
            default -> deliver(channels.get(random.nextInt(channels.size())), items);
        }
    }

    /** Crashes one shard somewhere inside its outcomes. */
    public void crashOne() {
        DurableShard victim = anyShard();
        victim.store(random.nextInt(20));
        victim.crash();
    }

    public void crashAll() {
        shards.forEach(DurableShard::crash);
    }

    public void startRecompute() {
        shards.forEach(durable -> durable.shard().startRecompute());
    }

    /** Gives every shard and channel one turn, and says whether any had something to do. */
    public boolean round() {
        boolean moved = false;
        for (DurableShard durable : shards) {
            moved |= durable.step();
            moved |= durable.store(Integer.MAX_VALUE);
        }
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
        shards.forEach(DurableShard::assertNothingIsLeftOver);
        Map<String, List<Neighbor>> lists = new LinkedHashMap<>();
        shards.forEach(durable -> lists.putAll(durable.lists()));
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

    /** Has every shard survey its lists, and returns their estimate. */
    public double estimatedRecall() {
        settle();
        shards().forEach(Shard::startSurvey);
        settle();
        return Objects.requireNonNull(shards().stream()
                .map(Shard::stats)
                .reduce(GraphStats::plus)
                .orElseThrow()
                .estimatedRecall());
    }

    /** Changes the stored lists behind the shards' backs, and restarts them. */
    public void damage(BiFunction<String, List<Neighbor>, List<Neighbor>> damage) {
        shards.forEach(durable -> durable.lists().replaceAll(damage));
        crashAll();
    }

    public BruteForce oracle() {
        return oracle;
    }

    public List<Shard> shards() {
        return shards.stream().map(DurableShard::shard).toList();
    }

    /** How many times a stored list has changed. */
    public long published() {
        return shards.stream().mapToLong(DurableShard::published).sum();
    }

    /** The messages that were sent and are not delivered yet. */
    public List<Message> messagesUnderWay() {
        return channels.stream().flatMap(channel -> channel.messages().stream()).toList();
    }

    /** Has every shard step once and store the outcome, and delivers nothing. */
    public void stepAll() {
        for (DurableShard durable : shards) {
            durable.step();
            durable.store(Integer.MAX_VALUE);
        }
    }

    public int recomputesFinished() {
        return shards.stream().mapToInt(DurableShard::recomputes).sum();
    }

    private boolean deliver(Channel channel, int most) {
        List<Message> messages = new ArrayList<>();
        while (messages.size() < most && !channel.messages().isEmpty()) {
            messages.add(channel.messages().remove());
        }
        if (!messages.isEmpty()) {
            shards.get(channel.to()).receive(channel.from(), messages);
        }
        return !messages.isEmpty();
    }

    private DurableShard anyShard() {
        return shards.get(random.nextInt(shards.size()));
    }

    @Override
    public void close() {
        shards.forEach(DurableShard::close);
    }
}
