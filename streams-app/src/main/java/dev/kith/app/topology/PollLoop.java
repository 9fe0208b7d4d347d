package dev.kith.app.topology;

import java.time.Duration;

/**
 * Where a stream thread's consumer and its shards tell each other whether they have work, so that neither waits for
 * the other in vain. Kafka Streams gives them nothing in common but the thread.
 */
public final class PollLoop {
    private static final Duration BRIEF_POLL = Duration.ofMillis(1);
    private static final ThreadLocal<PollLoop> CURRENT = ThreadLocal.withInitial(PollLoop::new);

    private boolean drained;
    private int shardsBehind;
    private volatile long activeAt = System.nanoTime();

    private PollLoop() {}

    public static PollLoop ofThisThread() {
        return CURRENT.get();
    }

    /** How long the next poll may wait for records. */
    public Duration patience(Duration usual) {
        return shardsBehind > 0 && usual.compareTo(BRIEF_POLL) > 0 ? BRIEF_POLL : usual;
    }

    public void polled(int records) {
        drained = records == 0;
        noteActivity();
    }

    /** How long the thread has neither polled nor ticked. Any thread may ask. */
    public Duration silence() {
        return Duration.ofNanos(System.nanoTime() - activeAt);
    }

    void noteActivity() {
        activeAt = System.nanoTime();
    }

    /** Whether no record waits: the thread polls once it has processed all that it has, and it got no more. */
    boolean isDrained() {
        return drained;
    }

    /** Counts a shard in or out of those whose last tick ran out of time. */
    void countBehind(boolean behind) {
        shardsBehind += behind ? 1 : -1;
    }
}
