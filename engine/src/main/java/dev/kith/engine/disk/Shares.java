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

    boolean takes(long profileBytes) {
        return leastBudgetFor(profileBytes) <= budget;
    }

    /** The end of a sentence about the budget. */
    String needOf(long profileBytes) {
        return "a profile of " + profileBytes + " bytes needs one of at least "
                + (leastBudgetFor(profileBytes) / 1024 + 1) + "k";
    }

    private long leastBudgetFor(long profileBytes) {
        return profileBytes * LARGEST_PROFILES_PER_PART * shards;
    }

    /** Throws unless a shard can work through so many bytes, in profiles of at least this size. */
    void require(long profileBytes, long shardBytes) {
        if (!takes(profileBytes)) {
            throw SpillException.budgetTooSmall(needOf(profileBytes));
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
