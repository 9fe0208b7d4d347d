package dev.kith.engine.kind.set;

import dev.kith.engine.kind.CandidateIndex;
import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.kind.Value;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sets, scored on their items' 64-bit keys. */
final class SetColumn implements Column {
    private static final long[] NONE = {};

    /** From this ratio of sizes on, looking each item of the smaller set up beats a merge. */
    private static final int LOPSIDED = 16;

    /** What is left of weights that cancel each other, but for rounding. */
    private static final double ROUNDING = 1e-12;

    private final SetMetric metric;
    private final double shrink;

    /** Null under a metric that has no use for them. */
    private final @Nullable ItemWeights weights;

    /** Null under a metric that has no use for them. */
    private @Nullable Rarities rarities;

    private @Nullable Value[] sets = {};
    private long[][] keys = {};
    private int[] sizes = {};

    /** By slot: one of 64 bits for each item, chosen by its hash. */
    private long[] signatures = {};

    SetColumn(SetMetric metric, Tuning tuning) {
        this.metric = metric;
        this.shrink = tuning.shrink();
        this.rarities = metric.takesRarities() ? tuning.rarities() : null;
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
        sets[slot] = value;
        keys[slot] = value == null ? NONE : value.keys();
        sizes[slot] = keys[slot].length;
        signatures[slot] = signature(keys[slot]);
        if (weights != null) {
            float[] byKey = value instanceof ItemSet set ? set.weightsOf(keys[slot]) : ItemWeights.ONES;
            weights.set(slot, keys[slot], byKey, rarities);
        }
    }

    private static long signature(long[] keys) {
        long signature = 0;
        for (int i = 0; i < keys.length && signature != ~0L; i++) {
            signature |= 1L << HashCommon.murmurHash3(keys[i]);
        }
        return signature;
    }

    @Override
    public void reweigh(Rarities later) {
        if (weights != null && rarities != null && !rarities.equals(later)) {
            rarities = later;
            for (int slot = 0; slot < keys.length; slot++) {
                if (has(slot)) {
                    weights.set(slot, keys[slot], weights.of(slot), later);
                }
            }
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
            return sizes[a] <= sizes[b] ? cosine(weights, a, b) : cosine(weights, b, a);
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
        return shrunk(
                weights == null ? metric.score(common, sizes[a], sizes[b]) : weights.atMost(a, b, common), common);
    }

    /** The score of a pair that shares so many items, and would have this one without {@code shrink}. */
    double shrunk(double score, int shared) {
        return shrink == 0 ? score : score * (shared / (shared + shrink));
    }

    /** Null under a metric that has no use for them. */
    @Nullable
    ItemWeights weights() {
        return weights;
    }

    private double cosine(ItemWeights vectors, int small, int large) {
        long[] few = keys[small];
        long[] many = keys[large];
        boolean lopsided = many.length > LOPSIDED * few.length;
        double product = 0;
        int shared = 0;
        for (int i = 0, j = 0; i < few.length && j < many.length; i++) {
            j = lopsided ? find(many, j, few[i]) : walk(many, j, few[i]);
            if (j < many.length && many[j] == few[i]) {
                product += vectors.product(small, i, large, j++);
                shared++;
            }
        }
        double cosine = product / (vectors.length(small) * vectors.length(large));
        return cosine > ROUNDING ? shrunk(Math.min(1, cosine), shared) : 0;
    }

    /** The first place from this one on whose key is no smaller. */
    private static int walk(long[] keys, int from, long key) {
        int at = from;
        while (at < keys.length && keys[at] < key) {
            at++;
        }
        return at;
    }

    /** The same, by halving. */
    private static int find(long[] keys, int from, long key) {
        int at = Arrays.binarySearch(keys, from, keys.length, key);
        return at < 0 ? -at - 1 : at;
    }

    @Override
    public List<Object> sharedItems(int a, int b, int most) {
        record Shared(long key, double product) {}
        List<Shared> shared = new ArrayList<>();
        for (int i = 0; i < keys[a].length; i++) {
            int j = Arrays.binarySearch(keys[b], keys[a][i]);
            if (j >= 0) {
                shared.add(new Shared(keys[a][i], weights == null ? 1 : weights.product(a, i, b, j)));
            }
        }
        return shared.stream()
                .filter(item -> item.product > 0)
                .sorted(Comparator.comparingDouble(Shared::product).reversed())
                .limit(most)
                .map(item -> Objects.requireNonNull(sets[a]).item(item.key))
                .toList();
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
