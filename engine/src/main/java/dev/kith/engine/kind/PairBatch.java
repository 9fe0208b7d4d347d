package dev.kith.engine.kind;

/** One worker's pairs, scored and offered in batches. The lists stay as they are until {@link #offer}. */
public interface PairBatch {
    void add(int query, int candidate);

    /** Adds a pair, and now and then offers all. */
    void consider(int query, int candidate);

    /** Adds a pair whose similarity is known. */
    void addScored(int a, int b, float score);

    /** The same, for the owner's list only. */
    void addForFirst(int owner, int slot, float score);

    /** Scores what waits, and still leaves the lists as they are. */
    void score();

    void offer();
}
