package dev.kith.engine.similarity;

import dev.kith.engine.profile.FloatVector;
import dev.kith.engine.profile.ItemSet;
import dev.kith.engine.profile.Metric;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.profile.Value;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The form in which the engine holds values: it scores as the original does, and is its own canonical form.
 *
 * <p>Cosine vectors have length 1, and Pearson vectors a mean of 0 too. A value that scores 0 against everything is left
 * out: an empty set, a zero vector under cosine, a constant one under Pearson.
 */
public final class Canonical {
    /** How far rounding to float32 can move the squared length of a unit vector. */
    private static final double ROUNDING = 1.3e-7;

    private Canonical() {}

    /** The profile's values by property name, for the properties that the schema has decided. */
    public static Map<String, Value> values(ProfileSchema schema, Profile profile) {
        Map<String, Value> values = new HashMap<>(4);
        for (Property property : schema.properties()) {
            Value value = profile.values().get(property.name());
            Metric metric = property.metric();
            Value canonical = value == null || metric == null || !property.isDecided() ? null : of(metric, value);
            if (canonical != null) {
                values.put(property.name(), canonical);
            }
        }
        return values;
    }

    private static @Nullable Value of(Metric metric, Value value) {
        if (value instanceof FloatVector vector && (metric == Metric.COSINE || metric == Metric.PEARSON)) {
            return unit(vector, metric == Metric.PEARSON ? mean(vector.components()) : 0);
        }
        return value instanceof ItemSet set && set.size() == 0 ? null : value;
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
        if (Math.abs(squaredLength - 1) < ROUNDING && Math.abs(mean) * Math.sqrt(components.length) < ROUNDING) {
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
