package dev.kith.engine.kind.number;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Sizer;
import dev.kith.engine.kind.Value;
import dev.kith.engine.limits.InvalidEventException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A number, held as the nearest double and what that leaves out, so that 64-bit integers stay exact.
 *
 * @param remainder not 0 only for an integer beyond 2<sup>53</sup>
 */
public record Scalar(double value, int remainder) implements Value, Comparable<Scalar> {
    public static final Kind KIND = new Kind(
            "NUMBER",
            'n',
            Kind.Length.ONE,
            List.of(NumberMetric.values()),
            (in, arrays) -> new Scalar(in.getDouble(), in.getInt()),
            () -> (parts, nodes, metrics) -> Sizer.Size.NONE);

    private static final double TWO_TO_63 = 0x1p63;

    /** Keeps squared distances between sketches finite in float32. */
    private static final double LARGEST_SKETCH = 1e17;

    public Scalar {
        if (!Double.isFinite(value)) {
            throw new InvalidEventException(value + " is not a finite number");
        }
        value += 0.0; // -0.0 becomes 0.0
    }

    public static Scalar of(double value) {
        return new Scalar(value, 0);
    }

    public static Scalar of(long value) {
        double nearest = (double) value;
        return new Scalar(nearest, (int) (value - wrapped(nearest)));
    }

    /** Whether this is a 64-bit integer, which {@link #longValue} then gives exactly. */
    public boolean isLong() {
        return value == Math.rint(value) && value >= -TWO_TO_63 && (value < TWO_TO_63 || remainder < 0);
    }

    public long longValue() {
        return wrapped(value) + remainder;
    }

    /** The largest longs round up to 2^63, where a cast would saturate instead of wrapping. */
    private static long wrapped(double integral) {
        return integral == TWO_TO_63 ? Long.MIN_VALUE : (long) integral;
    }

    @Override
    public int compareTo(Scalar other) {
        int order = Double.compare(value, other.value);
        return order != 0 ? order : Integer.compare(remainder, other.remainder);
    }

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public void write(ByteBuffer out) {
        out.putDouble(value).putInt(remainder);
    }

    @Override
    public int bytes() {
        return 12;
    }

    @Override
    public int heapBytes() {
        return 28;
    }

    @Override
    public int indexBytes() {
        return 40;
    }

    @Override
    public Object plain() {
        return isLong() ? (Object) longValue() : (Object) value;
    }

    @Override
    public float[] sketch() {
        return new float[] {(float) Math.max(-LARGEST_SKETCH, Math.min(LARGEST_SKETCH, value))};
    }
}
