package dev.kith.engine.kind;

import dev.kith.engine.limits.Bytes;
import java.util.List;

/** Predicts what one kind's values will take, on a JVM with compressed references, without keeping them. */
public interface Sizer {
    /**
     * What values take, beyond their headers.
     *
     * @param stored their bytes on disk
     * @param unspilled the heap that their index keeps when they are beyond a memory budget
     */
    record Size(Bytes values, Bytes index, long stored, long unspilled) {
        public static final Size NONE = new Size(Bytes.NONE, Bytes.NONE, 0, 0);

        public Size plus(Size other) {
            return new Size(
                    values.plus(other.values),
                    index.plus(other.index),
                    stored + other.stored,
                    unspilled + other.unspilled);
        }
    }

    /** Notes a value, and returns the number of its components or items. */
    default int count(Value value) {
        return value.dimensions();
    }

    /** The size of values like those noted, with so many components or items in all, under these metrics. */
    Size size(long parts, long nodes, List<Metric> metrics);
}
