package dev.kith.engine.kind.vector;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Value;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** A vector of finite float32 components. */
public final class FloatVector implements Value {
    public static final Kind KIND = new Kind(
            "VECTOR", 'v', Kind.Length.FIXED, List.of(VectorMetric.values()), FloatVector::read, VectorSizer::new);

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
    public Kind kind() {
        return KIND;
    }

    @Override
    public int dimensions() {
        return components.length;
    }

    /** The dimensions in 16 bits, and then the components. */
    @Override
    public void write(ByteBuffer out) {
        out.putChar((char) components.length).asFloatBuffer().put(components);
        out.position(out.position() + bytes());
    }

    private static FloatVector read(ByteBuffer in, IntFunction<float[]> arrays) {
        float[] components = arrays.apply(in.getChar());
        in.asFloatBuffer().get(components);
        in.position(in.position() + Float.BYTES * components.length);
        return of(components);
    }

    @Override
    public int bytes() {
        return Float.BYTES * components.length;
    }

    @Override
    public int heapBytes() {
        return 16 + bytes();
    }

    /** A cell holds a copy. */
    @Override
    public int indexBytes() {
        return bytes();
    }

    @Override
    public Object plain() {
        return components;
    }

    @Override
    public float[] sketch() {
        return components;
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
