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

/** Vectors, scored by their {@linkplain VectorMetric gap}. */
public final class VectorColumn implements Column {
    private static final float[] NONE = {};

    private static final int FLOATS_PER_CACHE_LINE = 16;

    /** How far the rounding of an inner product may move a score. */
    private static final double SCORE_ERROR = 8e-7;

    /** Under this scale, a score can tell gaps apart that float32 cannot hold. */
    private static final double TINY_SCALE = 1e-12;

    private final VectorMetric metric;
    private final double scale;
    private final Kernels kernels;
    private float[][] vectors = {};

    /** By slot, and only {@link #byProduct}. One that underflows is rounded up. */
    private float[] squaredLengths = {};

    VectorColumn(VectorMetric metric, double scale) {
        this.metric = metric;
        this.scale = scale;
        this.kernels = scale < TINY_SCALE ? Kernels.SCALAR : Kernels.BEST;
        WarmUp.start();
    }

    @Override
    public void grow(int bound) {
        int before = vectors.length;
        vectors = Arrays.copyOf(vectors, bound);
        Arrays.fill(vectors, before, bound, NONE);
        squaredLengths = Arrays.copyOf(squaredLengths, byProduct() ? bound : 0);
    }

    @Override
    public void set(int slot, @Nullable Value value) {
        vectors[slot] = value instanceof FloatVector vector ? vector.components() : NONE;
        if (byProduct()) {
            squaredLengths[slot] = (float) Kernels.BEST.product(vectors[slot], vectors[slot]) + Float.MIN_NORMAL;
        }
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
        if (!has(a) || !has(b)) {
            return 0;
        }
        return metric.score(byProduct() ? -2 * product(a, b) : squaredDistance(kernels, vectors[a], vectors[b]), scale);
    }

    /** Whether the gap follows the inner product, and not the distance. */
    boolean byProduct() {
        return metric == VectorMetric.DOT;
    }

    /** Float32 will do where the score is flat. Near 0 it is steep, and long vectors cancel: that takes doubles. */
    private double product(int a, int b) {
        double product = kernels.product(vectors[a], vectors[b]);
        double error = Kernels.PRODUCT_ERROR * Math.sqrt((double) squaredLengths[a] * squaredLengths[b]);
        double flatness = scale + Math.max(0, Math.abs(product) - error);
        return Double.isFinite(product) && error / flatness * (scale / flatness) < 2 * SCORE_ERROR
                ? product
                : Kernels.SCALAR.product(vectors[a], vectors[b]);
    }

    /** No less than what the slot's vector takes off the squared distance to leave the gap, whatever the rounding. */
    float discount(int slot) {
        return byProduct() ? squaredLengths[slot] * (1 + (vectors[slot].length + 8) * 0x1p-22f) : 0;
    }

    @Override
    public CandidateIndex.Both newIndexes(IndexContext context) {
        return new CandidateIndex.Both(new CellIndex(this, true, context), new CellIndex(this, false, context));
    }

    /** A gap that no pair with at least this score exceeds. */
    float gapAt(double score) {
        if (score <= 0 || score > 1) {
            return score <= 0 ? Float.POSITIVE_INFINITY : Float.NEGATIVE_INFINITY;
        }
        double gap = metric.gapAt(score, scale);
        return (float) Math.max(-Float.MAX_VALUE / 2, gap * (gap < 0 ? 1 - 1e-5 : 1 + 1e-5)) + Float.MIN_NORMAL;
    }

    static double squaredDistance(float[] a, float[] b) {
        return squaredDistance(Kernels.BEST, a, b);
    }

    /** Right for all finite components: where float32 overflows, it starts over in double precision. */
    private static double squaredDistance(Kernels kernels, float[] a, float[] b) {
        double squared = kernels.squaredDistance(a, b);
        return squared < Float.MAX_VALUE ? squared : Kernels.SCALAR.squaredDistance(a, b);
    }
}
