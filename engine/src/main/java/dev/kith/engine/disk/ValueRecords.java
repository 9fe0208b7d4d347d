package dev.kith.engine.disk;

import dev.kith.engine.kind.Value;
import dev.kith.engine.profile.ValueCodec;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A node's values as a record's payload. Property names are numbered as they are met, and stay in memory. */
final class ValueRecords {
    private final List<String> names = new ArrayList<>();

    /** Appends the values as one record, and returns its length. */
    int append(Map<String, Value> values, RecordFile file) {
        int bytes = 0;
        for (Value value : values.values()) {
            bytes += Integer.BYTES + ValueCodec.mostBytes(value);
        }
        return file.append(
                bytes, out -> values.forEach((name, value) -> ValueCodec.write(value, out.putInt(numberOf(name)))));
    }

    /** For any number of threads, while none appends. Vectors go into arrays from the given source. */
    Map<String, Value> read(ByteBuffer in, IntFunction<float[]> arrays) {
        Map<String, Value> values = new HashMap<>(4);
        while (in.hasRemaining()) {
            values.put(names.get(in.getInt()), ValueCodec.read(in, arrays));
        }
        return values;
    }

    private int numberOf(String name) {
        if (!names.contains(name)) {
            names.add(name);
        }
        return names.indexOf(name);
    }
}
