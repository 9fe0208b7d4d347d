package dev.kith.engine.candidates;

import dev.kith.engine.graph.Offers;
import dev.kith.engine.similarity.Scoring;

/** One worker's pairs, scored and offered in batches. The lists stay as they are until {@link #offer}. */
public final class PairBatch {
    /** Offers raise the floors, which spares later pairs. */
    private static final int CONSIDERED_AT_ONCE = 64;

    private final Pairs pairs;
    private final Scoring scoring;
    private final Offers offers;
    private final boolean toBothEnds;
    private final Scoring.Scored scored = this::addScored;
    private int considered;

    PairBatch(Pairs pairs, Scoring scoring, Offers offers, boolean toBothEnds) {
        this.pairs = pairs;
        this.scoring = scoring;
        this.offers = offers;
        this.toBothEnds = toBothEnds;
    }

    public void add(int query, int candidate) {
        float need = pairs.need(query, candidate);
        if (query != candidate && need <= 1 && scoring.add(query, candidate, need)) {
            score();
        }
    }

    /** Adds a pair, and now and then offers all. */
    public void consider(int query, int candidate) {
        add(query, candidate);
        if (++considered == CONSIDERED_AT_ONCE) {
            offer();
        }
    }

    void addScored(int a, int b, float score) {
        addForFirst(a, b, score);
        if (toBothEnds) {
            addForFirst(b, a, score);
        }
    }

    /** A pair for one end only. */
    void addForFirst(int owner, int slot, float score) {
        if (score >= pairs.floor(owner) && pairs.isTarget(slot)) {
            offers.add(owner, slot, score);
        }
    }

    /** Scores what waits, and still leaves the lists as they are. */
    public void score() {
        scoring.finish(scored);
    }

    public void offer() {
        score();
        offers.make();
        considered = 0;
    }
}
