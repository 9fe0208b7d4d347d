package dev.kith.engine.candidates;

import dev.kith.engine.graph.Offers;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.similarity.ProfileTable;

/** One worker's pairs. It fetches the values of many at once before it scores them, for the reason that {@link Offers} gives. */
public final class PairBatch {
    private static final int BATCH = 64;

    private final Pairs pairs;
    private final ProfileTable profiles;
    private final Roles roles;
    private final Offers offers;
    private final int[] queries = new int[BATCH];
    private final int[] candidates = new int[BATCH];
    private int size;

    @SuppressWarnings("UnusedVariable") // keeps the JIT from dropping the reads
    private int fetched;

    PairBatch(Pairs pairs, ProfileTable profiles, Roles roles, Offers offers) {
        this.pairs = pairs;
        this.profiles = profiles;
        this.roles = roles;
        this.offers = offers;
    }

    /** Leaves the lists as they are until {@link #offer}. */
    public void add(int query, int candidate) {
        queries[size] = query;
        candidates[size++] = candidate;
        if (size == BATCH) {
            score();
        }
    }

    void addScored(int a, int b, float score) {
        addForFirst(a, b, score);
        addForFirst(b, a, score);
    }

    /** Offers the pair to one end only. */
    void addForFirst(int owner, int slot, float score) {
        if (roles.isTarget(slot)) {
            offers.add(owner, slot, score);
        }
    }

    /** Scores what waits, and still leaves the lists as they are. */
    public void score() {
        fetched = profiles.fetch(candidates, 0, size);
        for (int i = 0; i < size; i++) {
            float score = pairs.score(queries[i], candidates[i]);
            if (score > 0) {
                addScored(queries[i], candidates[i], score);
            }
        }
        size = 0;
    }

    /** Offers every pair to both its ends. */
    public void offer() {
        score();
        offers.make();
    }
}
