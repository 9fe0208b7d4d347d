package dev.kith.engine.kind.vector;

import dev.kith.engine.kind.CandidateIndex;
import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.vector.kernel.Kernels;
import dev.kith.engine.kind.vector.kernel.WarmUp;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Vectors, scored by their squared distance. */
public final class VectorColumn implements Column {
    private static final float[] NONE = {};

    private static final int FLOATS_PER_CACHE_LINE = 16;

    private final VectorMetric metric;
    private float[][] vectors = {};

    VectorColumn(VectorMetric metric) {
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
    public void recycle(int slot, Consumer<float[]> spare) {
        if (has(slot)) {
            spare.accept(vectors[slot]);
        }
    }

    @Override
    public double score(int a, int b) {
        return has(a) && has(b) ? metric.score(squaredDistance(vectors[a], vectors[b])) : 0;
    }

    @Override
    public CandidateIndex.Both newIndexes(IndexContext context) {
        return new CandidateIndex.Both(new CellIndex(this, true, context), new CellIndex(this, false, context));
    }

    /** A squared distance that no pair with at least this score exceeds. */
    float squaredDistanceAt(double score) {
        return score <= 0 ? Float.POSITIVE_INFINITY : (float) (metric.squaredDistanceAt(score) * (1 + 1e-5));
    }

    /** Right for all finite components: where float32 overflows, it starts over in double precision. */
    static double squaredDistance(float[] a, float[] b) {
        double squared = Kernels.BEST.squaredDistance(a, b);
        return squared < Float.MAX_VALUE ? squared : Kernels.SCALAR.squaredDistance(a, b);
    }
}
