package dev.kith.engine.shard;

/** Names a probe, and knows which shards have yet to answer it. */
final class Ticket {
    private final long number;

    /** A bit for each shard. */
    private long awaited;

    Ticket(long number, long awaited) {
        this.number = number;
        this.awaited = awaited;
    }

    long number() {
        return number;
    }

    /** Crosses the shard off, and returns false if its answer is to another probe, or a repeat. */
    boolean takeAnswer(int from, long answered) {
        boolean isAwaited = answered == number && (awaited & 1L << from) != 0;
        if (isAwaited) {
            awaited &= ~(1L << from);
        }
        return isAwaited;
    }

    boolean isAnswered() {
        return awaited == 0;
    }
}
