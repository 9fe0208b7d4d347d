package dev.kith.app.service;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The events that this instance's consumers have yet to fetch, and whether they amount to a flood. */
final class Lag {
    private static final long FLOOD_OFFSETS = 2_000;

    /** Covers the events that were fetched from the input topic, and are not committed to the routed topic yet. */
    private static final Duration AFTERMATH = Duration.ofMillis(300);

    private final Map<Object, Long> byConsumer = new ConcurrentHashMap<>();
    private volatile boolean high;
    private volatile long calmFrom = System.nanoTime();

    synchronized void report(Object consumer, long offsets) {
        byConsumer.put(consumer, offsets);
        update();
    }

    synchronized void forget(Object consumer) {
        byConsumer.remove(consumer);
        update();
    }

    long total() {
        return byConsumer.values().stream().mapToLong(Long::longValue).sum();
    }

    boolean isFlood() {
        return high || System.nanoTime() - calmFrom < 0;
    }

    private void update() {
        if (high) {
            calmFrom = System.nanoTime() + AFTERMATH.toNanos();
        }
        high = total() > FLOOD_OFFSETS;
    }
}
