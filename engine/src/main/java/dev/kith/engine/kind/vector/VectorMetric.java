package dev.kith.engine.kind.vector;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.kind.Value;
import org.jspecify.annotations.Nullable;

/**
 * The metrics of vectors. Each is a falling function of the <em>gap</em> between canonical vectors, so one index and one
 * set of kernels serve them all. The gap is the squared distance, and under {@link #DOT} that less both squared lengths,
 * which leaves -2a·b. Canonical vectors have length 1 under cosine, and a mean of 0 too under Pearson; for those, (r + 1)
 * / 2 is 1 - d² / 4.
 */
public enum VectorMetric implements Metric {
    COSINE,
    PEARSON,
    EUCLIDEAN,
    EUCLIDEAN_SQUARED,
    DOT;

    /** Opposite unit vectors score 0, but rounding leaves up to this much. */
    private static final double SCORE_ROUNDING = 3e-7;

    /** How far rounding to float32 can move the squared length of a unit vector. */
    private static final double LENGTH_ROUNDING = 1.3e-7;

    double score(double gap, double scale) {
        return switch (this) {
            case COSINE, PEARSON -> {
                double score = 1 - gap / 4;
                yield score < SCORE_ROUNDING ? 0 : score;
            }
            case EUCLIDEAN -> 1 / (1 + Math.sqrt(gap) / scale);
            case EUCLIDEAN_SQUARED -> 1 / (1 + gap / scale);
            case DOT -> {
                double fromEnd = 1 / (2 + Math.abs(gap) / scale);
                yield gap > 0 ? fromEnd : 1 - fromEnd;
            }
        };
    }

    /** The inverse of {@link #score}, for a score above 0 and up to 1. */
    double gapAt(double score, double scale) {
        return switch (this) {
            case COSINE, PEARSON -> 4 * (1 - score);
            case EUCLIDEAN -> Math.pow(scale * (1 / score - 1), 2);
            case EUCLIDEAN_SQUARED -> scale * (1 / score - 1);
            case DOT -> scale * (score < 0.5 ? 1 / score - 2 : 2 - 1 / (1 - score));
        };
    }

    @Override
    public boolean takesScale() {
        return this != COSINE && this != PEARSON;
    }

    @Override
    public @Nullable Value canonical(Value value) {
        FloatVector vector = (FloatVector) value;
        return switch (this) {
            case COSINE -> unit(vector, 0);
            case PEARSON -> unit(vector, mean(vector.components()));
            case EUCLIDEAN, EUCLIDEAN_SQUARED, DOT -> vector;
        };
    }

    @Override
    public Kind kind() {
        return FloatVector.KIND;
    }

    @Override
    public VectorColumn newColumn(Tuning tuning) {
        return new VectorColumn(this, tuning.scale());
    }

    private static @Nullable FloatVector unit(FloatVector vector, double mean) {
        float[] components = vector.components();
        double squaredLength = 0;
        for (float component : components) {
            squaredLength += (component - mean) * (component - mean);
        }
        if (squaredLength == 0) {
            return null;
        }
        if (Math.abs(squaredLength - 1) < LENGTH_ROUNDING
                && Math.abs(mean) * Math.sqrt(components.length) < LENGTH_ROUNDING) {
            return vector;
        }
        double scale = 1 / Math.sqrt(squaredLength);
        float[] unit = new float[components.length];
        for (int i = 0; i < unit.length; i++) {
            unit[i] = (float) ((components[i] - mean) * scale);
        }
        return FloatVector.of(unit);
    }

    /** Exact for a constant vector: 16,384 equal floats add up in a double without rounding. */
    private static double mean(float[] components) {
        double sum = 0;
        for (float component : components) {
            sum += component;
        }
        return sum / components.length;
    }
}
