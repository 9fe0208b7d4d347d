package dev.kith.engine.disk;

import dev.kith.engine.profile.FloatVector;
import dev.kith.engine.profile.ItemSet;
import dev.kith.engine.profile.Metric;
import dev.kith.engine.profile.Scalar;
import dev.kith.engine.profile.Value;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A node's values as a record's payload. Property names are numbered as they are met, and stay in memory. */
final class ValueCodec {
    private static final Metric.Kind[] KINDS = Metric.Kind.values();
    private static final int VALUE_HEADER = 1 + 4 * Integer.BYTES;

    private final List<String> names = new ArrayList<>();

    /** Appends the values as one record, and returns its length. */
    int append(Map<String, Value> values, RecordFile file) {
        int bytes = 0;
        for (Value value : values.values()) {
            bytes += VALUE_HEADER + (value instanceof ItemSet set ? bytesOf(set) : value.bytes());
        }
        return file.append(bytes, out -> values.forEach((name, value) -> write(name, value, out)));
    }

    /** For any number of threads, while none appends. Vectors go into arrays from the given source. */
    Map<String, Value> read(ByteBuffer in, IntFunction<float[]> arrays) {
        Map<String, Value> values = new HashMap<>(4);
        while (in.hasRemaining()) {
            String name = names.get(in.getInt());
            values.put(
                    name,
                    switch (KINDS[in.get()]) {
                        case NUMBER -> new Scalar(in.getDouble(), in.getInt());
                        case SET -> readSet(in);
                        case VECTOR -> FloatVector.of(readFloats(in, arrays));
                    });
        }
        return values;
    }

    private void write(String name, Value value, ByteBuffer out) {
        if (!names.contains(name)) {
            names.add(name);
        }
        out.putInt(names.indexOf(name)).put((byte) Arrays.asList(KINDS).indexOf(value.kind()));
        if (value instanceof Scalar number) {
            out.putDouble(number.value()).putInt(number.remainder());
        } else if (value instanceof ItemSet set) {
            writeSet(set, out);
        } else if (value instanceof FloatVector vector) {
            writeFloats(vector.components(), out);
        }
    }

    private static void writeFloats(float[] floats, ByteBuffer out) {
        out.putInt(floats.length).asFloatBuffer().put(floats);
        out.position(out.position() + Float.BYTES * floats.length);
    }

    private static float[] readFloats(ByteBuffer in, IntFunction<float[]> arrays) {
        float[] floats = arrays.apply(in.getInt());
        in.asFloatBuffer().get(floats);
        in.position(in.position() + Float.BYTES * floats.length);
        return floats;
    }

    private static int bytesOf(ItemSet set) {
        int bytes = Long.BYTES * set.integers().length + Float.BYTES * set.weights().length;
        for (String item : set.strings()) {
            bytes += Integer.BYTES + Character.BYTES * item.length();
        }
        return bytes;
    }

    /** Strings go as their UTF-16 units: an item with half of a surrogate pair would not survive UTF-8. */
    private static void writeSet(ItemSet set, ByteBuffer out) {
        out.putInt(set.integers().length).putInt(set.strings().size());
        for (long item : set.integers()) {
            out.putLong(item);
        }
        for (String item : set.strings()) {
            out.putInt(item.length());
            for (int i = 0; i < item.length(); i++) {
                out.putChar(item.charAt(i));
            }
        }
        writeFloats(set.weights(), out);
    }

    private static ItemSet readSet(ByteBuffer in) {
        long[] integers = new long[in.getInt()];
        String[] strings = new String[in.getInt()];
        for (int i = 0; i < integers.length; i++) {
            integers[i] = in.getLong();
        }
        for (int i = 0; i < strings.length; i++) {
            char[] units = new char[in.getInt()];
            for (int unit = 0; unit < units.length; unit++) {
                units[unit] = in.getChar();
            }
            strings[i] = new String(units);
        }
        return ItemSet.of(integers, Arrays.asList(strings)).weighted(readFloats(in, float[]::new));
    }
}
