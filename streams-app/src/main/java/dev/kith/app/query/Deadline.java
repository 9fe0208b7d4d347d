package dev.kith.app.query;

import dev.kith.engine.durable.ShardUnavailableException;
import java.time.Duration;

/** The moment by which a query must have its answer. */
final class Deadline {
    private static final Duration QUERY_TIME = Duration.ofSeconds(15);

    private final long nanos;

    private Deadline(long nanos) {
        this.nanos = nanos;
    }

    /** The deadline of a query that starts now. */
    static Deadline ofQuery() {
        return in(QUERY_TIME);
    }

    static Deadline in(Duration time) {
        return new Deadline(System.nanoTime() + time.toNanos());
    }

    /** This deadline, or an earlier one if it is further off than the given time. */
    Deadline atMost(Duration time) {
        return left().compareTo(time) <= 0 ? this : in(time);
    }

    boolean hasPassed() {
        return nanos - System.nanoTime() <= 0;
    }

    Duration left() {
        return Duration.ofNanos(Math.max(0, nanos - System.nanoTime()));
    }

    /** For a thread that was interrupted while it waited: keeps its flag set, and ends its query. */
    static ShardUnavailableException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new ShardUnavailableException("The service is stopping.", cause);
    }
}
