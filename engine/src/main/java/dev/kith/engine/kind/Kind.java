package dev.kith.engine.kind;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;

/** A kind of value, such as the vector or the set. */
public interface Kind {
    /** How many parts, such as components or items, the values of one property have. */
    enum Length {
        ONE,
        /** As many as the property's dimensions. */
        FIXED,
        ANY
    }

    /** Stored, so it never changes. */
    String name();

    /** The byte that a stored value of this kind starts with. It never changes either. */
    byte tag();

    Length length();

    List<Metric> metrics();

    /** For a property that names none. */
    default Metric defaultMetric() {
        return metrics().get(0);
    }

    /**
     * Reads what {@link Value#write} wrote.
     *
     * @param arrays gives an array of the length asked for, which may have been used before
     */
    Value read(ByteBuffer in, IntFunction<float[]> arrays);

    Sizer newSizer();
}
