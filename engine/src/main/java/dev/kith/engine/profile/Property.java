package dev.kith.engine.profile;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One term of the similarity.
 *
 * @param metric null until the first value decides it
 * @param dimensions a vector's length; 0 until the first vector decides it, and for other kinds
 */
public record Property(String name, @Nullable Metric metric, double weight, int dimensions) {
    public Property {
        if (!(weight > 0) || Double.isInfinite(weight)) {
            throw new IllegalArgumentException("the weight of " + name + " must be a positive number, not " + weight);
        }
    }

    public static Property of(String name, Metric metric) {
        return new Property(name, metric, 1, 0);
    }

    /** Whether nothing is left for a first value to decide. */
    public boolean isDecided() {
        return metric != null && (metric.kind() != Metric.Kind.VECTOR || dimensions > 0);
    }

    /**
     * This property once it has seen the value: itself, unless the value decides its metric or dimensions.
     *
     * @throws InvalidEventException if the value is of another kind or length
     */
    public Property admit(Value value) {
        if (metric == null && value.equals(ItemSet.EMPTY)) {
            return this; // an empty list may stand for a missing vector too
        }
        Metric decided =
                metric != null ? metric : Metric.defaultFor(dimensions > 0 ? Metric.Kind.VECTOR : value.kind());
        if (decided.kind() != value.kind()) {
            throw new InvalidEventException("%s is compared by %s and must be a %s, not a %s"
                    .formatted(name, decided, word(decided.kind()), word(value.kind())));
        }
        int length = value instanceof FloatVector vector ? vector.components().length : 0;
        if (dimensions > 0 && length != dimensions) {
            throw new InvalidEventException(name + " must have " + dimensions + " dimensions, not " + length);
        }
        return isDecided() ? this : new Property(name, decided, weight, length);
    }

    private static String word(Metric.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
