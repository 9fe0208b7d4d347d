package dev.kith.engine.kind.vector;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.kind.Value;
import org.jspecify.annotations.Nullable;

/**
 * The metrics of vectors. Each is a falling function of the squared distance between canonical vectors, so one index
 * and one set of kernels serve them all. Canonical vectors have length 1 under cosine, and a mean of 0 too under
 * Pearson; for those, (r + 1) / 2 is 1 - d² / 4.
 */
public enum VectorMetric implements Metric {
    COSINE,
    PEARSON,
    EUCLIDEAN,
    EUCLIDEAN_SQUARED;

    /** Opposite unit vectors score 0, but rounding leaves up to this much. */
    private static final double SCORE_ROUNDING = 3e-7;

    /** How far rounding to float32 can move the squared length of a unit vector. */
    private static final double LENGTH_ROUNDING = 1.3e-7;

    double score(double squaredDistance) {
        return switch (this) {
            case COSINE, PEARSON -> {
                double score = 1 - squaredDistance / 4;
                yield score < SCORE_ROUNDING ? 0 : score;
            }
            case EUCLIDEAN -> 1 / (1 + Math.sqrt(squaredDistance));
            case EUCLIDEAN_SQUARED -> 1 / (1 + squaredDistance);
        };
    }

    /** The inverse of {@link #score}, for a score above 0. */
    double squaredDistanceAt(double score) {
        return switch (this) {
            case COSINE, PEARSON -> 4 * (1 - score);
            case EUCLIDEAN -> (1 / score - 1) * (1 / score - 1);
            case EUCLIDEAN_SQUARED -> 1 / score - 1;
        };
    }

    @Override
    public @Nullable Value canonical(Value value) {
        FloatVector vector = (FloatVector) value;
        return switch (this) {
            case COSINE -> unit(vector, 0);
            case PEARSON -> unit(vector, mean(vector.components()));
            case EUCLIDEAN, EUCLIDEAN_SQUARED -> vector;
        };
    }

    @Override
    public Kind kind() {
        return FloatVector.KIND;
    }

    @Override
    public VectorColumn newColumn(Tuning tuning) {
        return new VectorColumn(this);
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
