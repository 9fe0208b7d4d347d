package dev.kith.bench.workload;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads and writes .fvecs and .ivecs files: each row is its length and then its values, in little-endian words. */
public final class VecsFile {
    private static final int WORD = 4;

    private VecsFile() {}

    public static float[][] readFloats(Path file) throws IOException {
        return read(file, bytes -> {
                    float[] row = new float[bytes.remaining() / WORD];
                    bytes.asFloatBuffer().get(row);
                    return row;
                })
                .toArray(float[][]::new);
    }

    public static int[][] readInts(Path file) throws IOException {
        return read(file, bytes -> {
                    int[] row = new int[bytes.remaining() / WORD];
                    bytes.asIntBuffer().get(row);
                    return row;
                })
                .toArray(int[][]::new);
    }

    public static void write(Path file, float[][] rows) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (float[] row : rows) {
                out.write(encode(row.length, bytes -> bytes.asFloatBuffer().put(row)));
            }
        }
    }

    public static void write(Path file, int[][] rows) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (int[] row : rows) {
                out.write(encode(row.length, bytes -> bytes.asIntBuffer().put(row)));
            }
        }
    }

    private static byte[] encode(int length, Consumer<ByteBuffer> values) {
        byte[] row = new byte[WORD * (1 + length)];
        values.accept(ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).putInt(length));
        return row;
    }

    private static <T> List<T> read(Path file, Function<ByteBuffer, T> decoder) throws IOException {
        List<T> rows = new ArrayList<>();
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            long left = Files.size(file);
            while (left > 0) {
                byte[] row = new byte[WORD * Integer.reverseBytes(in.readInt())];
                in.readFully(row);
                rows.add(decoder.apply(ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN)));
                left -= WORD + row.length;
            }
        }
        return rows;
    }
}
