package dev.kith.engine.candidates;

import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.Offers;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.similarity.ProfileTable;
import dev.kith.engine.similarity.Scoring;
import java.util.concurrent.atomic.LongAdder;

/** What a search needs to know of the lists that its pairs are for. For any number of threads. */
public final class Pairs {
    private final ProfileTable profiles;
    private final Roles roles;
    private final NeighborLists lists;
    private final LongAdder scored = new LongAdder();

    public Pairs(ProfileTable profiles, Roles roles, NeighborLists lists) {
        this.profiles = profiles;
        this.roles = roles;
        this.lists = lists;
    }

    /** The least score that the slot's list may take. */
    public float floor(int slot) {
        return lists.floor(slot);
    }

    /** For one worker. */
    public PairBatch newBatch() {
        return new PairBatch(this, new Scoring(profiles), new Offers(lists), true);
    }

    /** For one worker: a batch that offers each pair to its query alone. */
    PairBatch newBatchForQueries() {
        return new PairBatch(this, new Scoring(profiles), new Offers(lists), false);
    }

    /** Whether the slot's list has no floor but the cutoff. */
    boolean takesAnything(int slot) {
        return lists.floor(slot) <= lists.cutoff();
    }

    public int capacity(int slot) {
        return lists.capacity(slot);
    }

    public boolean isTarget(int slot) {
        return roles.isTarget(slot);
    }

    /** The least score that either end may take; infinite if neither can list the other. */
    public float need(int a, int b) {
        float needOfA = roles.isTarget(b) ? lists.floor(a) : Float.POSITIVE_INFINITY;
        float needOfB = roles.isTarget(a) ? lists.floor(b) : Float.POSITIVE_INFINITY;
        return needOfA < needOfB ? needOfA : needOfB;
    }

    /** Counts pairs that were looked at, be it only for a bound on their score. */
    public void count(long pairs) {
        scored.add(pairs);
    }

    public long counted() {
        return scored.sum();
    }
}
