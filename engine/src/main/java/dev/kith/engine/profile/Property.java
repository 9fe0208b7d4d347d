package dev.kith.engine.profile;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.kind.Value;
import dev.kith.engine.limits.InvalidEventException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One term of the similarity.
 *
 * @param metric null until the first value decides it
 * @param dimensions a vector's length; 0 until the first vector decides it, and for other kinds
 */
public record Property(String name, @Nullable Metric metric, double weight, int dimensions, Tuning tuning) {
    public Property {
        if (!(weight > 0) || Double.isInfinite(weight)) {
            throw new IllegalArgumentException("the weight of " + name + " must be a positive number, not " + weight);
        }
    }

    public Property(String name, @Nullable Metric metric, double weight, int dimensions) {
        this(name, metric, weight, dimensions, Tuning.NONE);
    }

    public Property with(Tuning other) {
        return new Property(name, metric, weight, dimensions, other);
    }

    public static Property of(String name, Metric metric) {
        return new Property(name, metric, 1, 0);
    }

    /** Whether nothing is left for a first value to decide. */
    public boolean isDecided() {
        return metric != null && (metric.kind().length() != Kind.Length.FIXED || dimensions > 0);
    }

    /**
     * This property once it has seen the value: itself, unless the value decides its metric or dimensions.
     *
     * @throws InvalidEventException if the value is of another kind or length
     */
    public Property admit(Value value) {
        if (metric == null && value.isEmpty()) {
            return this; // an empty list may stand for a missing vector too
        }
        Metric decided = metricFor(value.kind());
        if (!decided.kind().equals(value.kind())) {
            throw new InvalidEventException("%s is compared by %s and must be a %s, not a %s"
                    .formatted(name, decided, word(decided.kind()), word(value.kind())));
        }
        int length = value.dimensions();
        if (dimensions > 0 && length != dimensions) {
            throw new InvalidEventException(name + " must have " + dimensions + " dimensions, not " + length);
        }
        return isDecided() ? this : new Property(name, decided, weight, length, tuning);
    }

    /** This property once a first value of this kind and length has decided what the settings left open. */
    public Property decidedBy(Kind kind, int length) {
        Metric decided = metricFor(kind);
        boolean lengthIsOpen = decided.kind().length() == Kind.Length.FIXED && dimensions == 0;
        return new Property(name, decided, weight, lengthIsOpen ? length : dimensions, tuning);
    }

    private Metric metricFor(Kind first) {
        return metric != null ? metric : (dimensions > 0 ? Kinds.withDimensions() : first).defaultMetric();
    }

    private static String word(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
