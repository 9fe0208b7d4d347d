package dev.kith.engine.kind.set;

import dev.kith.engine.kind.CandidateIndex;
import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.kind.Value;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sets, scored on their items' 64-bit keys. */
final class SetColumn implements Column {
    private static final long[] NONE = {};

    /** From this ratio of sizes on, looking each item of the smaller set up beats a merge. */
    private static final int LOPSIDED = 16;

    private final SetMetric metric;

    /** Null under a metric that has no use for them. */
    private final @Nullable ItemWeights weights;

    private @Nullable ItemSet[] sets = {};
    private long[][] keys = {};
    private int[] sizes = {};

    /** By slot: one of 64 bits for each item, chosen by its hash. */
    private long[] signatures = {};

    SetColumn(SetMetric metric) {
        this.metric = metric;
        this.weights = SetMetric.weighsItems(metric) ? new ItemWeights() : null;
    }

    @Override
    public void grow(int bound) {
        int before = keys.length;
        sets = Arrays.copyOf(sets, bound);
        keys = Arrays.copyOf(keys, bound);
        sizes = Arrays.copyOf(sizes, bound);
        signatures = Arrays.copyOf(signatures, bound);
        Arrays.fill(keys, before, bound, NONE);
        if (weights != null) {
            weights.grow(bound);
        }
    }

    @Override
    public void set(int slot, @Nullable Value value) {
        sets[slot] = (ItemSet) value;
        keys[slot] = value instanceof ItemSet set ? set.keys() : NONE;
        sizes[slot] = keys[slot].length;
        signatures[slot] = 0;
        for (long key : keys[slot]) {
            signatures[slot] |= 1L << HashCommon.murmurHash3(key);
        }
        if (weights != null) {
            weights.set(slot, sizes[slot], (value instanceof ItemSet set ? set : ItemSet.EMPTY).weightsOf(keys[slot]));
        }
    }

    @Override
    public @Nullable Value get(int slot) {
        return sets[slot];
    }

    @Override
    public boolean has(int slot) {
        return sizes[slot] > 0;
    }

    /** The slot's keys, ascending, to be read only. */
    long[] keys(int slot) {
        return keys[slot];
    }

    @Override
    public int fetch(int[] slots, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            long[] set = keys[slots[i]];
            sum += set.length == 0 ? 0 : (int) set[set.length - 1];
        }
        return sum;
    }

    @Override
    public CandidateIndex.Both newIndexes(IndexContext context) {
        return new CandidateIndex.Both(new PostingsIndex(this, true, context), new PostingsIndex(this, false, context));
    }

    @Override
    public boolean hasCheapBound() {
        return true;
    }

    /**
     * No less than the score, and known without fetching the sets. They share no more items than signature bits, but for
     * the items that share a bit within both.
     */
    @Override
    public double atMost(int a, int b) {
        int sharedBits = Long.bitCount(signatures[a] & signatures[b]);
        int hidden = Math.min(sizes[a] - Long.bitCount(signatures[a]), sizes[b] - Long.bitCount(signatures[b]));
        return sharedBits == 0 ? 0 : scoreSharing(a, b, sharedBits + hidden);
    }

    @Override
    public double score(int a, int b) {
        if (weights != null && has(a) && has(b) && !isScoredByCount(a, b)) {
            return weights.cosine(a, keys[a], b, keys[b]);
        }
        int shared = sizes[a] <= sizes[b] ? shared(keys[a], keys[b]) : shared(keys[b], keys[a]);
        return shared == 0 ? 0 : scoreSharing(a, b, shared);
    }

    /** Whether the number of items that two sets share tells their score. */
    boolean isScoredByCount(int a, int b) {
        return weights == null || (weights.areAllOne(a) && weights.areAllOne(b));
    }

    /** The most that two sets score if they share this many items, or as many as they can. */
    double scoreSharing(int a, int b, int shared) {
        int common = Math.min(shared, Math.min(sizes[a], sizes[b]));
        return weights == null ? metric.score(common, sizes[a], sizes[b]) : weights.atMost(a, b, common);
    }

    private static int shared(long[] small, long[] large) {
        int shared = 0;
        if (large.length > LOPSIDED * small.length) {
            for (long key : small) {
                shared += Arrays.binarySearch(large, key) >= 0 ? 1 : 0;
            }
            return shared;
        }
        int i = 0;
        int j = 0;
        while (i < small.length && j < large.length) {
            long x = small[i];
            long y = large[j];
            shared += x == y ? 1 : 0;
            i += x <= y ? 1 : 0;
            j += x >= y ? 1 : 0;
        }
        return shared;
    }
}
