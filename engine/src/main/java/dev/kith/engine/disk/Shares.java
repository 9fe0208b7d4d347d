package dev.kith.engine.disk;

/**
 * How a memory budget is spent. Every shard gets an equal part, so the budget holds however shards are placed. An
 * eighth of that part is for queued changes. The rest holds either the whole shard with its indexes, or two partitions
 * and the candidate pairs.
 */
record Shares(long budget, int shards) {
    /** The work grows with the square of the partitions, and beyond this ratio a run would seem to hang. */
    private static final int MOST_TIMES_THE_BUDGET = 64;

    /** A partition is three eighths of a shard's part, so it has room for six profiles of the largest size. */
    private static final int LARGEST_PROFILES_PER_PART = 16;

    /** The most that a shard's profiles and indexes may take for it to stay in memory. */
    long inMemory() {
        return eighths(7);
    }

    long queue() {
        return eighths(1);
    }

    long tuples() {
        return eighths(1);
    }

    long partition() {
        return eighths(3);
    }

    long loaded() {
        return 2 * partition();
    }

    /** Throws unless a shard can work through so many bytes, with a profile of this size among them. */
    void require(long profileBytes, long shardBytes) {
        long needed = profileBytes * LARGEST_PROFILES_PER_PART * shards;
        if (needed > budget) {
            throw SpillException.budgetTooSmall(
                    "a profile of " + profileBytes + " bytes needs one of at least " + (needed / 1024 + 1) + "k");
        }
        if (shardBytes / MOST_TIMES_THE_BUDGET > eighths(8)) {
            throw SpillException.budgetTooSmall("the profiles may take " + MOST_TIMES_THE_BUDGET
                    + " times as much and have outgrown that; raise it to about a tenth of their size");
        }
    }

    private long eighths(int count) {
        return budget / shards / 8 * count;
    }
}
