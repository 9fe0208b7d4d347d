package dev.kith.engine.similarity;

import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.Term;

/**
 * One worker's way to score many pairs. It takes one property at a time:
 * it fetches that property's values for all pairs that still have a chance, so that the waits for memory overlap, and
 * then drops the pairs that no longer have one.
 */
public final class Scoring {
    private static final int BATCH = 64;

    private final ProfileTable profiles;
    private final int[] queries = new int[BATCH];
    private final int[] candidates = new int[BATCH];
    private final double[] scores = new double[BATCH];

    /** By pair: how far the properties together may still fall short of full marks. */
    private final double[] mayLose = new double[BATCH];

    private int size;

    @SuppressWarnings("UnusedVariable") // keeps the JIT from dropping the reads
    private int fetched;

    /** Takes the pairs that may have reached what they needed. */
    public interface Scored {
        void accept(int query, int candidate, float score);
    }

    public Scoring(ProfileTable profiles) {
        this.profiles = profiles;
    }

    /** Returns whether the batch is now full. */
    public boolean add(int query, int candidate, float need) {
        queries[size] = query;
        candidates[size] = candidate;
        scores[size] = 0;
        mayLose[size++] = 1 - need * Term.SLACK + 1e-12;
        return size == BATCH;
    }

    /** Scores and empties the batch. */
    public void finish(Scored scored) {
        for (Term term : profiles.cheapestFirst()) {
            if (term.column().hasCheapBound()) {
                dropHopeless(term.column(), term.share());
            }
            fetched = term.column().fetch(candidates, 0, size);
            addTerm(term.column(), term.share());
        }
        for (int i = 0; i < size; i++) {
            scored.accept(queries[i], candidates[i], (float) scores[i]);
        }
        size = 0;
    }

    private void dropHopeless(Column column, double share) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            double loss = share - share * column.atMost(queries[i], candidates[i]);
            move(i, kept);
            kept += mayLose[kept] >= loss ? 1 : 0;
        }
        size = kept;
    }

    private void addTerm(Column column, double share) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            double part = share * column.score(queries[i], candidates[i]);
            move(i, kept);
            scores[kept] += part;
            mayLose[kept] -= share - part;
            kept += mayLose[kept] >= 0 ? 1 : 0;
        }
        size = kept;
    }

    private void move(int from, int to) {
        queries[to] = queries[from];
        candidates[to] = candidates[from];
        scores[to] = scores[from];
        mayLose[to] = mayLose[from];
    }
}
