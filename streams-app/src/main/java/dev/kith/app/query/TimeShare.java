package dev.kith.app.query;

import java.time.Duration;

/**
 * Keeps queries to half of one shard's time: each moment that they hold the shard is owed to processing afterwards.
 * Idle time earns a little credit, so that a burst of short queries does not wait. Times are in nanoseconds.
 */
final class TimeShare {
    static final long CREDIT = Duration.ofMillis(100).toNanos();

    private long evenAt;

    TimeShare(long now) {
        evenAt = now - CREDIT;
    }

    /** How long the next query must leave the shard to processing. */
    synchronized long owed(long now) {
        return Math.max(0, evenAt - now);
    }

    synchronized void held(long from, long until) {
        long credit = Math.min(CREDIT, from - evenAt);
        evenAt = from - credit + 2 * (until - from);
    }
}
