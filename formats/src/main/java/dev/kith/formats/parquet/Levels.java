package dev.kith.formats.parquet;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesUtils;

/**
 * Decodes a page's repetition or definition levels a batch at a time. The library hands them out one by one, which takes
 * longer than reading the vectors that they describe.
 */
final class Levels {
    private final ByteBuffer runs;
    private final int width;
    private long leftInRun;
    private boolean packed;

    /** The value of a run of equal levels, or the unread bits of a packed one. */
    private int bits;

    private int bitCount;

    Levels(ByteBuffer runs, int highest) {
        this.runs = runs;
        this.width = BytesUtils.getWidthFromMaxInt(highest);
        this.leftInRun = width == 0 ? Long.MAX_VALUE : 0;
    }

    /** Fills the start of the array. */
    void read(byte[] levels, int count) {
        for (int at = 0; at < count; ) {
            if (leftInRun == 0) {
                startRun();
            }
            int end = at + (int) Math.min(leftInRun, count - at);
            if (packed) {
                unpack(levels, at, end);
            } else {
                Arrays.fill(levels, at, end, (byte) bits);
            }
            leftInRun -= end - at;
            at = end;
        }
    }

    static int varint(ByteBuffer bytes) {
        int value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            value |= (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    private void startRun() {
        int header = varint(runs);
        packed = (header & 1) == 1;
        leftInRun = (long) (header >>> 1) * (packed ? Byte.SIZE : 1);
        bits = packed ? 0 : runs.get();
        bitCount = 0;
    }

    private void unpack(byte[] levels, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bitCount < width) {
                bits |= Byte.toUnsignedInt(runs.get()) << bitCount;
                bitCount += Byte.SIZE;
            }
            levels[i] = (byte) (bits & ((1 << width) - 1));
            bits >>>= width;
            bitCount -= width;
        }
    }
}
