package dev.kith.app.topology;

import java.time.Duration;
import org.apache.kafka.streams.errors.TaskMigratedException;

/**
 * Where a stream thread's consumer and its shards tell each other whether they have work, so that neither waits for
 * the other in vain. Kafka Streams gives them nothing in common but the thread.
 */
public final class PollLoop {
    private static final Duration BRIEF_POLL = Duration.ofMillis(1);
    private static final ThreadLocal<PollLoop> CURRENT = ThreadLocal.withInitial(PollLoop::new);

    private boolean drained;
    private boolean aborted;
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

    /** Notes whether a transaction was aborted that the thread's open tasks may have written to. */
    public void setAborted(boolean aborted) {
        this.aborted = aborted;
    }

    public boolean isAborted() {
        return aborted;
    }

    /**
     * Sends all of the thread's tasks back to their last commit after an abort. Kafka Streams aborts the transaction that
     * they share to close one corrupted task. It means to commit the others first, but skips that during a rebalance,
     * and they would go on from writes that are in no topic.
     */
    public void checkNotAborted() {
        if (aborted) {
            aborted = false;
            throw new TaskMigratedException("A transaction was aborted while other tasks had written to it");
        }
    }

    /** Counts a shard in or out of those whose last tick ran out of time. */
    void countBehind(boolean behind) {
        shardsBehind += behind ? 1 : -1;
    }
}
