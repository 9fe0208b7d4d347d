package dev.kith.engine.kind.set;

import dev.kith.engine.limits.Texts;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * A set's stored form: the counts of its integers, strings and weights, and then those. An integer is zigzag-coded, in
 * seven bits a byte. So is each code point of a string, without the zigzag: that is never longer than UTF-8, and keeps
 * half of a surrogate pair.
 */
final class SetCodec {
    private SetCodec() {}

    static void write(ItemSet set, ByteBuffer out) {
        putVarying(set.integers().length, out);
        putVarying(set.strings().size(), out);
        putVarying(set.weights().length, out);
        for (long item : set.integers()) {
            putVarying(zigZag(item), out);
        }
        for (String item : set.strings()) {
            putVarying(item.length(), out);
            for (int i = 0; i < item.length(); i += Character.charCount(item.codePointAt(i))) {
                putVarying(item.codePointAt(i), out);
            }
        }
        for (float weight : set.weights()) {
            out.putFloat(weight);
        }
    }

    static ItemSet read(ByteBuffer in) {
        long[] integers = new long[getCount(in)];
        String[] strings = new String[getCount(in)];
        float[] weights = new float[getCount(in)];
        for (int i = 0; i < integers.length; i++) {
            long zigZag = getVarying(in);
            integers[i] = (zigZag >>> 1) ^ -(zigZag & 1);
        }
        for (int i = 0; i < strings.length; i++) {
            char[] units = new char[getCount(in)];
            for (int at = 0; at < units.length; ) {
                at += Character.toChars((int) getVarying(in), units, at);
            }
            strings[i] = new String(units);
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] = in.getFloat();
        }
        return ItemSet.of(integers, Arrays.asList(strings)).weighted(weights);
    }

    /** The most bytes that these items take. */
    static int bytes(long[] integers, List<String> strings) {
        int bytes = Texts.storedBytes(strings);
        for (long item : integers) {
            bytes += (70 - Long.numberOfLeadingZeros(zigZag(item) | 1)) / 7;
        }
        return bytes;
    }

    private static long zigZag(long item) {
        return (item << 1) ^ (item >> 63);
    }

    private static void putVarying(long bits, ByteBuffer out) {
        long rest = bits;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }

    private static long getVarying(ByteBuffer in) {
        long bits = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            bits |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return bits;
            }
        }
    }

    /** Whatever is counted takes a byte at least, so a damaged count cannot exhaust the heap. */
    private static int getCount(ByteBuffer in) {
        long count = getVarying(in);
        if (count < 0 || count > in.remaining()) {
            throw new BufferUnderflowException();
        }
        return (int) count;
    }
}
