package dev.kith.engine.kind;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A kind of value, such as the vector or the set. Its name and its tag are stored, so they never change.
 *
 * @param tag the ASCII character that a stored value of this kind starts with
 * @param metrics the first is for a property that names none
 */
public record Kind(String name, char tag, Length length, List<Metric> metrics, Reader reader, Supplier<Sizer> sizers) {
    /** How many parts, such as components or items, the values of one property have. */
    public enum Length {
        ONE,
        /** As many as the property's dimensions. */
        FIXED,
        ANY
    }

    /** Reads what {@link Value#write} wrote. It asks for its arrays by length, and may get used ones. */
    public interface Reader {
        Value read(ByteBuffer in, IntFunction<float[]> arrays);
    }

    public Metric defaultMetric() {
        return metrics.get(0);
    }
}
