package dev.kith.app.health;

import dev.kith.app.topology.PollLoop;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;

/** What this instance's consumers saw at their last poll: where they are, and whether a flood of events lies ahead. */
public final class Lag {
    private static final long FLOOD_OFFSETS = 2_000;

    /** Covers the events that were fetched from the input topic, and are not committed to the routed topic yet. */
    private static final Duration AFTERMATH = Duration.ofMillis(300);

    private final Map<Object, Poll> byConsumer = new ConcurrentHashMap<>();
    private volatile boolean high;
    private volatile long calmFrom = System.nanoTime();

    /**
     * A consumer's next offset in a partition.
     *
     * @param hungry whether it has fetched all that the broker would give it, and asks for more
     */
    public record Position(long offset, boolean hungry, long atNanos) {}

    private record Poll(long offsetsBehind, Map<TopicPartition, Position> positions, PollLoop loop) {}

    /** Must be called on the consumer's thread. */
    public synchronized void report(Object consumer, long offsetsBehind, Map<TopicPartition, Position> positions) {
        byConsumer.put(consumer, new Poll(offsetsBehind, positions, PollLoop.ofThisThread()));
        update();
    }

    public synchronized void forget(Object consumer) {
        byConsumer.remove(consumer);
        update();
    }

    /** The positions in all assigned partitions where one is known. */
    Map<TopicPartition, Position> positions() {
        Map<TopicPartition, Position> positions = new HashMap<>();
        byConsumer.values().forEach(poll -> positions.putAll(poll.positions()));
        return positions;
    }

    /** The longest time for which a consumer's thread has shown no sign of life. */
    Duration longestSilence() {
        return byConsumer.values().stream()
                .map(poll -> poll.loop().silence())
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    public boolean isFlood() {
        return high || System.nanoTime() - calmFrom < 0;
    }

    private void update() {
        if (high) {
            calmFrom = System.nanoTime() + AFTERMATH.toNanos();
        }
        high = byConsumer.values().stream().mapToLong(Poll::offsetsBehind).sum() > FLOOD_OFFSETS;
    }
}
