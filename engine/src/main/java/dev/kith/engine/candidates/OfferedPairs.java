package dev.kith.engine.candidates;

import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.Offers;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.similarity.ProfileTable;
import dev.kith.engine.similarity.Scoring;
import java.util.concurrent.atomic.LongAdder;

/** Scores the pairs that a search finds, and offers them to the lists. */
public final class OfferedPairs implements Pairs {
    /** Offers raise the floors, which spares later pairs. */
    private static final int CONSIDERED_AT_ONCE = 64;

    private final ProfileTable profiles;
    private final Roles roles;
    private final NeighborLists lists;
    private final LongAdder counted = new LongAdder();

    public OfferedPairs(ProfileTable profiles, Roles roles, NeighborLists lists) {
        this.profiles = profiles;
        this.roles = roles;
        this.lists = lists;
    }

    @Override
    public float floor(int slot) {
        return lists.floor(slot);
    }

    @Override
    public boolean takesAnything(int slot) {
        return lists.floor(slot) <= lists.cutoff();
    }

    @Override
    public int capacity(int slot) {
        return lists.capacity(slot);
    }

    @Override
    public boolean isTarget(int slot) {
        return roles.isTarget(slot);
    }

    @Override
    public float need(int a, int b) {
        float needOfA = roles.isTarget(b) ? lists.floor(a) : Float.POSITIVE_INFINITY;
        float needOfB = roles.isTarget(a) ? lists.floor(b) : Float.POSITIVE_INFINITY;
        return needOfA < needOfB ? needOfA : needOfB;
    }

    @Override
    public PairBatch newBatch() {
        return new Batch(true);
    }

    @Override
    public PairBatch newBatchForQueries() {
        return new Batch(false);
    }

    @Override
    public void count(long pairs) {
        counted.add(pairs);
    }

    @Override
    public long counted() {
        return counted.sum();
    }

    private final class Batch implements PairBatch {
        private final Scoring scoring = new Scoring(profiles);
        private final Offers offers = new Offers(lists);
        private final Scoring.Scored scored = this::addScored;
        private final boolean toBothEnds;
        private int considered;

        Batch(boolean toBothEnds) {
            this.toBothEnds = toBothEnds;
        }

        @Override
        public void add(int query, int candidate) {
            float need = need(query, candidate);
            if (query != candidate && need <= 1 && scoring.add(query, candidate, need)) {
                score();
            }
        }

        @Override
        public void consider(int query, int candidate) {
            add(query, candidate);
            if (++considered == CONSIDERED_AT_ONCE) {
                offer();
            }
        }

        @Override
        public void addScored(int a, int b, float score) {
            addForFirst(a, b, score);
            if (toBothEnds) {
                addForFirst(b, a, score);
            }
        }

        @Override
        public void addForFirst(int owner, int slot, float score) {
            if (score >= floor(owner) && isTarget(slot)) {
                offers.add(owner, slot, score);
            }
        }

        @Override
        public void score() {
            scoring.finish(scored);
        }

        @Override
        public void offer() {
            score();
            offers.make();
            considered = 0;
        }
    }
}
