package dev.kith.engine.kind.set;

import dev.kith.engine.parallel.Dice;
import dev.kith.engine.slots.SortedInts;
import java.util.Arrays;

/**
 * What one query has in common with each set, as far as the postings of its items were read. For one worker.
 *
 * <p>An overlap is one long, so that a posting's entry costs one addition: the number of shared items in its low bits,
 * and above them the inner product in fixed point, rounded up.
 */
final class Overlaps {
    private static final int COUNT_BITS = 20;

    /** What the query's factors add up to in fixed point, without their signs. */
    private static final double WHOLE = 0x1p40;

    /** Covers the rounding of weights and scales to float32. */
    private static final double ROUNDING = 3e-7;

    private final SetColumn sets;
    private final Postings postings;
    private final long seed;

    /** By slot; 0 between queries. */
    private long[] overlaps = {};

    private int[] met = {};
    private int metCount;
    private int query;
    private double unit;

    /** The query's postings, in the order of its keys. */
    private int[][] lists = {};

    /** For each of the query's items, its posting's length and then its place. */
    private long[] order = {};

    private int items;

    Overlaps(SetColumn sets, Postings postings, long seed) {
        this.sets = sets;
        this.postings = postings;
        this.seed = seed;
    }

    /** Every overlap of the query before must have been {@linkplain #take taken}. */
    void begin(int slot, boolean rarestFirst) {
        if (overlaps.length < postings.bound()) {
            overlaps = new long[postings.bound() + postings.bound() / 4];
            met = new int[overlaps.length + 1];
        }
        long[] keys = sets.keys(slot);
        query = slot;
        items = keys.length;
        metCount = 0;
        if (lists.length < items) {
            lists = new int[2 * items][];
            order = new long[2 * items];
        }
        for (int i = 0; i < items; i++) {
            lists[i] = postings.slotsOf(keys[i]);
            order[i] = (long) SortedInts.size(lists[i]) << Integer.SIZE | i;
        }
        if (rarestFirst) {
            Arrays.sort(order, 0, items);
        }
        ItemWeights weights = sets.weights();
        unit = weights == null ? 0 : weights.factorSum(query, items) / WHOLE;
    }

    /** The number of the query's items, which have the ranks below it. */
    int items() {
        return items;
    }

    /** The number of sets that have the item of this rank. */
    int holders(int rank) {
        return (int) (order[rank] >>> Integer.SIZE);
    }

    /** Whether the postings have the query's own set. */
    boolean isQueryPosted() {
        return SortedInts.contains(lists[0], query);
    }

    /** Reads so many entries of an item's posting, from a random place unless that is all of them. */
    void read(int rank, int length) {
        int size = holders(rank);
        int from = length == size ? 0 : Dice.below(size, seed + size, query);
        int beforeEnd = Math.min(length, size - from);
        read((int) order[rank], from, from + beforeEnd);
        if (beforeEnd < length) {
            read((int) order[rank], 0, length - beforeEnd);
        }
    }

    private void read(int item, int from, int to) {
        ItemWeights weights = sets.weights();
        if (weights == null || unit == 0) {
            add(lists[item], from, to, 1);
            return;
        }
        double factor = weights.factor(query, item) / unit;
        float[] held = postings.weightsOf(sets.keys(query)[item]);
        if (held.length == 0) {
            add(lists[item], from, to, step(factor));
        } else {
            add(lists[item], from, to, factor, held);
        }
    }

    private static long step(double product) {
        return (((long) product + 1) << COUNT_BITS) + 1;
    }

    private void add(int[] list, int from, int to, long step) {
        long[] sums = overlaps;
        int[] slots = met;
        int count = metCount;
        for (int i = from; i < to; i++) {
            int slot = SortedInts.get(list, i);
            long before = sums[slot];
            sums[slot] = before + step;
            slots[count] = slot;
            count += oneIfNew(before);
        }
        metCount = count;
    }

    private void add(int[] list, int from, int to, double factor, float[] weights) {
        int count = metCount;
        for (int i = from; i < to; i++) {
            int slot = SortedInts.get(list, i);
            long before = overlaps[slot];
            overlaps[slot] = before + step(factor * weights[i]);
            met[count] = slot;
            count += oneIfNew(before);
        }
        metCount = count;
    }

    /** Without a branch, since neither outcome can be predicted. */
    private static int oneIfNew(long overlap) {
        return (shared(overlap) - 1) >>> 31;
    }

    /** The number of sets that share anything. */
    int metCount() {
        return metCount;
    }

    int met(int index) {
        return met[index];
    }

    /** Returns the slot's overlap, and clears it. */
    long take(int slot) {
        long overlap = overlaps[slot];
        overlaps[slot] = 0;
        return overlap;
    }

    static int shared(long overlap) {
        return (int) overlap & ((1 << COUNT_BITS) - 1);
    }

    /** No less than the score that the items which were read give under a cosine, and hardly more. */
    double cosine(ItemWeights weights, int slot, long overlap) {
        return sets.shrunk((overlap >> COUNT_BITS) * unit * weights.scale(slot) + ROUNDING, shared(overlap));
    }
}
