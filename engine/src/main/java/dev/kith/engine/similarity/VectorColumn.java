package dev.kith.engine.similarity;

import dev.kith.engine.kernel.Kernels;
import dev.kith.engine.kernel.WarmUp;
import dev.kith.engine.profile.FloatVector;
import dev.kith.engine.profile.Metric;
import dev.kith.engine.profile.Value;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Vectors. Every metric is a falling function of the squared distance between canonical vectors, so one index and one
 * set of kernels serve them all: for unit vectors, (r + 1) / 2 is 1 - d² / 4.
 */
public final class VectorColumn implements Column {
    private static final float[] NONE = {};

    /** Opposite unit vectors score 0, but rounding leaves up to this much. */
    private static final double ROUNDING = 3e-7;

    private static final int FLOATS_PER_CACHE_LINE = 16;

    private final Metric metric;
    private float[][] vectors = {};

    VectorColumn(Metric metric) {
        this.metric = metric;
        WarmUp.start();
    }

    @Override
    public void grow(int bound) {
        int before = vectors.length;
        vectors = Arrays.copyOf(vectors, bound);
        Arrays.fill(vectors, before, bound, NONE);
    }

    @Override
    public void set(int slot, @Nullable Value value) {
        vectors[slot] = value instanceof FloatVector vector ? vector.components() : NONE;
    }

    @Override
    public @Nullable Value get(int slot) {
        return has(slot) ? FloatVector.of(vectors[slot]) : null;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // the marker's identity is known without a read of the vector's memory
    public boolean has(int slot) {
        return vectors[slot] != NONE;
    }

    /** The slot's vector, to be read only. */
    public float[] vector(int slot) {
        return vectors[slot];
    }

    @Override
    public int fetch(int[] slots, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += vectors[slots[i]].length;
        }
        for (int i = from; i < to; i++) {
            float[] vector = vectors[slots[i]];
            for (int d = vector.length - 1; d > 0; d -= FLOATS_PER_CACHE_LINE) {
                sum += Float.floatToRawIntBits(vector[d]);
            }
        }
        return sum;
    }

    @Override
    public double score(int a, int b) {
        if (!has(a) || !has(b)) {
            return 0;
        }
        double squared = squaredDistance(vectors[a], vectors[b]);
        if (metric == Metric.EUCLIDEAN) {
            return 1 / (1 + Math.sqrt(squared));
        }
        if (metric == Metric.EUCLIDEAN_SQUARED) {
            return 1 / (1 + squared);
        }
        double score = 1 - squared / 4;
        return score < ROUNDING ? 0 : score;
    }

    /** A squared distance that no pair with at least this score exceeds. */
    public float squaredDistanceAt(double score) {
        if (score <= 0) {
            return Float.POSITIVE_INFINITY;
        }
        double squared;
        if (metric == Metric.EUCLIDEAN || metric == Metric.EUCLIDEAN_SQUARED) {
            double distance = 1 / score - 1;
            squared = metric == Metric.EUCLIDEAN ? distance * distance : distance;
        } else {
            squared = 4 * (1 - score);
        }
        return (float) (squared * (1 + 1e-5));
    }

    /** Right for all finite components: where float32 overflows, it starts over in double precision. */
    public static double squaredDistance(float[] a, float[] b) {
        double squared = Kernels.BEST.squaredDistance(a, b);
        return squared < Float.MAX_VALUE ? squared : Kernels.SCALAR.squaredDistance(a, b);
    }
}
