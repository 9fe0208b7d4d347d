package dev.kith.engine.disk;

import dev.kith.engine.profile.FloatVector;
import dev.kith.engine.profile.ItemSet;
import dev.kith.engine.profile.Value;
import java.util.Map;

/** About how much of the heap values take. This is what a memory budget counts. */
final class Footprint {
    private static final int NODE = 32;
    private static final int ARRAY = 16;
    private static final int SET = 72;
    private static final int STRING = 56;

    /** A posting's entry, and a share of the posting itself. */
    private static final int INDEXED_ITEM = 16;

    private static final int INDEXED_NUMBER = 40;

    private Footprint() {}

    static int plain(Map<String, Value> values) {
        int bytes = NODE;
        for (Value value : values.values()) {
            bytes += plain(value);
        }
        return bytes;
    }

    static int indexed(Map<String, Value> values) {
        int bytes = plain(values);
        for (Value value : values.values()) {
            bytes += index(value);
        }
        return bytes;
    }

    /** What a partition needs for the values that have the same size in every profile. */
    static int withoutSets(Map<String, Value> values) {
        int bytes = NODE;
        for (Value value : values.values()) {
            bytes += value instanceof ItemSet ? 0 : plain(value);
        }
        return bytes;
    }

    static int ofSets(Map<String, Value> values) {
        int bytes = 0;
        for (Value value : values.values()) {
            bytes += value instanceof ItemSet ? plain(value) + index(value) : 0;
        }
        return bytes;
    }

    static int index(Value value) {
        if (value instanceof ItemSet set) {
            return INDEXED_ITEM * set.size();
        }
        return value instanceof FloatVector ? value.bytes() : INDEXED_NUMBER;
    }

    private static int plain(Value value) {
        if (!(value instanceof ItemSet set)) {
            return ARRAY + value.bytes();
        }
        int bytes = SET + Long.BYTES * set.size() + 2 * Float.BYTES * set.weights().length;
        for (String item : set.strings()) {
            bytes += STRING + item.length();
        }
        return bytes;
    }
}
