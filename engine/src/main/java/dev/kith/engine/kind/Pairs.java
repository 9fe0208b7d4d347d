package dev.kith.engine.kind;

/** Where a search hands in its pairs, and what it needs to know of the lists that they are for. Thread-safe. */
public interface Pairs {
    /** The least score that the slot's list may take. */
    float floor(int slot);

    /** Whether the slot's list has no floor but the cutoff. */
    boolean takesAnything(int slot);

    int capacity(int slot);

    boolean isTarget(int slot);

    /** The least score that either end may take; infinite if neither can list the other. */
    float need(int a, int b);

    /** For one worker. */
    PairBatch newBatch();

    /** For one worker: a batch that offers each pair to its query alone. */
    PairBatch newBatchForQueries();

    /** Counts pairs that were looked at, be it only for a bound on their score. */
    void count(long pairs);

    long counted();
}
