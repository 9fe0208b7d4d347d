package dev.kith.app.service;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;

/** What this instance's consumers saw at their last poll: where they are, and whether a flood of events lies ahead. */
final class Lag {
    private static final long FLOOD_OFFSETS = 2_000;

    /** Covers the events that were fetched from the input topic, and are not committed to the routed topic yet. */
    private static final Duration AFTERMATH = Duration.ofMillis(300);

    private final Map<Object, Poll> byConsumer = new ConcurrentHashMap<>();
    private volatile boolean high;
    private volatile long calmFrom = System.nanoTime();

    private record Poll(long offsetsBehind, Map<TopicPartition, Long> positions, long atNanos) {}

    synchronized void report(Object consumer, long offsetsBehind, Map<TopicPartition, Long> positions) {
        byConsumer.put(consumer, new Poll(offsetsBehind, positions, System.nanoTime()));
        update();
    }

    synchronized void forget(Object consumer) {
        byConsumer.remove(consumer);
        update();
    }

    /** The next offset to fetch, in each assigned partition where that is known. */
    Map<TopicPartition, Long> positions() {
        Map<TopicPartition, Long> positions = new HashMap<>();
        byConsumer.values().forEach(poll -> positions.putAll(poll.positions()));
        return positions;
    }

    /** The longest time since a consumer polled. */
    Duration sincePoll() {
        return Duration.ofNanos(byConsumer.values().stream()
                .mapToLong(poll -> System.nanoTime() - poll.atNanos())
                .max()
                .orElse(0));
    }

    boolean isFlood() {
        return high || System.nanoTime() - calmFrom < 0;
    }

    private void update() {
        if (high) {
            calmFrom = System.nanoTime() + AFTERMATH.toNanos();
        }
        high = byConsumer.values().stream().mapToLong(Poll::offsetsBehind).sum() > FLOOD_OFFSETS;
    }
}
