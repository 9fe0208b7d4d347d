package dev.kith.engine.disk;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Value;
import java.util.Map;

/** About how much of the heap values take. This is what a memory budget counts. */
final class Footprint {
    private static final int NODE = 32;

    private Footprint() {}

    static int plain(Map<String, Value> values) {
        int bytes = NODE;
        for (Value value : values.values()) {
            bytes += value.heapBytes();
        }
        return bytes;
    }

    static int indexed(Map<String, Value> values) {
        int bytes = plain(values);
        for (Value value : values.values()) {
            bytes += value.indexBytes();
        }
        return bytes;
    }

    /** What a partition needs for the values that have the same size in every profile. */
    static int withoutSets(Map<String, Value> values) {
        int bytes = NODE;
        for (Value value : values.values()) {
            bytes += varies(value) ? 0 : value.heapBytes();
        }
        return bytes;
    }

    static int ofSets(Map<String, Value> values) {
        int bytes = 0;
        for (Value value : values.values()) {
            bytes += varies(value) ? value.heapBytes() + value.indexBytes() : 0;
        }
        return bytes;
    }

    private static boolean varies(Value value) {
        return value.kind().length() == Kind.Length.ANY;
    }
}
