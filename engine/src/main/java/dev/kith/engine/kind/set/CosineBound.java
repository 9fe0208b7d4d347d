package dev.kith.engine.kind.set;

/**
 * Bounds one query's cosine with any set, several times faster than a merge of their keys gives it. The query's factors
 * are in a table by hash, without their keys: an item that falls on another's place only raises the bound. For one worker.
 */
final class CosineBound {
    /** The table stays in the fastest cache. */
    private static final int TABLE_BITS = 12;

    /** What the query's factors add up to in fixed point, without their signs. */
    private static final double WHOLE = 0x1p30;

    /** Covers the rounding of a scale to float32. */
    private static final double ROUNDING = 1 + 2e-7;

    /** Beyond this many items, the table is too full to tell much, or the set too long to be worth a look. */
    private static final int MOST_ITEMS = 1 << (TABLE_BITS - 2);

    private final SetColumn sets;
    private final int[] table = new int[1 << TABLE_BITS];
    private long[] keys = {};
    private double unit;

    CosineBound(SetColumn sets) {
        this.sets = sets;
    }

    void begin(ItemWeights weights, int query) {
        for (long key : keys) {
            table[placeOf(key)] = 0;
        }
        keys = sets.keys(query);
        unit = weights.factorSum(query, keys.length) / WHOLE;
        for (int i = 0; i < keys.length; i++) {
            table[placeOf(keys[i])] += (int) (Math.abs(weights.factor(query, i)) / unit) + 1;
        }
    }

    /** No less than the score. */
    double atMost(ItemWeights weights, int slot) {
        long[] others = sets.keys(slot);
        if (Math.max(keys.length, others.length) > MOST_ITEMS) {
            return 1;
        }
        long sum = 0;
        for (long key : others) {
            sum += table[placeOf(key)];
        }
        return sets.shrunk(sum * unit * weights.scale(slot) * ROUNDING, Math.min(keys.length, others.length));
    }

    private static int placeOf(long key) {
        return (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - TABLE_BITS));
    }
}
