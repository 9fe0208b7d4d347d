package dev.kith.engine.kind;

import java.nio.ByteBuffer;

/** One property's value. Values are immutable: they own their arrays, and nobody writes to them. */
public interface Value {
    Kind kind();

    /** 0 unless the kind has a {@linkplain Kind.Length#FIXED fixed} length. */
    default int dimensions() {
        return 0;
    }

    /** An empty value scores 0 against everything. */
    default boolean isEmpty() {
        return false;
    }

    /** A key for each of the value's items, ascending, and the same in every process and release. To be read only. */
    default long[] keys() {
        return new long[0];
    }

    /** The number or string that one of the {@link #keys} stands for. */
    default Object item(long key) {
        return key;
    }

    /** Writes the stored form, which never changes: at most {@link #bytes} bytes, and three ints for its counts. */
    void write(ByteBuffer out);

    /** What the value counts toward the limit on a profile's size. */
    int bytes();

    /** About how much of the heap the value takes in its column. */
    int heapBytes();

    /** About how much more it takes in an index. */
    int indexBytes();

    /** The value as a user would give it, in numbers, strings, arrays, lists and maps. */
    Object plain();

    /** A point that tends to lie close to those of similar values. Partitions on disk follow it. */
    float[] sketch();
}
