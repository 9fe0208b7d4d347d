package dev.kith.engine.profile;

import java.util.Arrays;

/** A vector of finite float32 components. */
public final class FloatVector implements Value {
    private final float[] components;

    private FloatVector(float[] components) {
        this.components = components;
    }

    /** Takes the array over: the caller must not change it afterwards. */
    public static FloatVector of(float... components) {
        if (components.length == 0 || components.length > Limits.DIMENSIONS) {
            throw new InvalidEventException(
                    "a vector has 1 to " + Limits.DIMENSIONS + " dimensions, not " + components.length);
        }
        for (int i = 0; i < components.length; i++) {
            if (!Float.isFinite(components[i])) {
                throw new InvalidEventException(
                        "component " + (i + 1) + " is " + components[i] + ", not a finite float32 number");
            }
        }
        return new FloatVector(components);
    }

    /** The vector's own array, to be read only. */
    public float[] components() {
        return components;
    }

    @Override
    public Metric.Kind kind() {
        return Metric.Kind.VECTOR;
    }

    @Override
    public int bytes() {
        return Float.BYTES * components.length;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof FloatVector vector && Arrays.equals(components, vector.components);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(components);
    }

    @Override
    public String toString() {
        return Arrays.toString(components);
    }
}
