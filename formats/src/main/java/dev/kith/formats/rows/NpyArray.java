package dev.kith.formats.rows;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Float16;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.StrictText;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A cursor over the rows of a NumPy array. One saved by columns passes through a temporary file. */
final class NpyArray implements Closeable {
    private static final int COLUMN_BLOCK_BYTES = 4 << 20;
    private static final int MOST_ROW_BYTES = 1 << 20;

    private final InputStream in;
    private final NpyHeader header;
    private final int width;
    private final int elementBytes;
    private final boolean byColumns;
    private final @Nullable Charset charset;
    private final int blockRows;
    private final ByteBuffer block;
    private @Nullable FileChannel columns;
    private long row = -1;

    /** The stream stands just after the header. */
    NpyArray(InputStream in, NpyHeader header) throws MalformedFileException {
        if (!header.holdsNumbers() && !header.holdsText()) {
            throw header.wrongType();
        }
        this.in = in;
        this.header = header;
        this.width = header.width();
        this.elementBytes = header.elementBytes();
        if ((long) width * elementBytes > MOST_ROW_BYTES) {
            throw new MalformedFileException("a row of an array has at most " + (MOST_ROW_BYTES >> 20) + " MiB");
        }
        this.byColumns = header.byColumns() && width > 1;
        String wide = header.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE";
        this.charset = header.holdsText() ? Charset.forName(header.type().startsWith("U") ? wide : "UTF-8") : null;
        int rowBytes = width * elementBytes;
        this.blockRows = byColumns ? (int) Math.max(1, Math.min(header.rows(), COLUMN_BLOCK_BYTES / rowBytes)) : 1;
        this.block = ByteBuffer.allocate(blockRows * rowBytes).order(header.order());
    }

    boolean advance() throws IOException {
        if (++row == header.rows()) {
            if (in.read() >= 0) {
                throw new MalformedFileException("more follows the array's " + row + " rows");
            }
            return false;
        }
        if (!byColumns) {
            IOUtils.readFully(in, block.array());
        } else if (row % blockRows == 0) {
            readPartOfEachColumn(columns == null ? spool() : columns);
        }
        return true;
    }

    long row() {
        return row;
    }

    /** The row: one number or string if the array has one axis, else a list. */
    Datum value() {
        boolean single = header.axes().size() == 1;
        if (charset == null) {
            return single ? exact(offset(0)) : new Datum.Numbers(vector(), true);
        }
        List<Datum> strings = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            String text = text(offset(i), charset);
            if (single || !text.isEmpty()) {
                strings.add(new Datum.Text(text));
            }
        }
        return single ? strings.get(0) : new Datum.Items(strings);
    }

    double[] vector() {
        double[] vector = new double[width];
        for (int i = 0; i < width; i++) {
            vector[i] = number(offset(i));
        }
        return vector;
    }

    private int offset(int element) {
        return (element * blockRows + (int) (row % blockRows)) * elementBytes;
    }

    private Datum exact(int at) {
        if (header.type().startsWith("f")) {
            return new Datum.Real(number(at));
        }
        long whole = elementBytes == Long.BYTES ? block.getLong(at) : (long) number(at);
        return header.type().equals("u8") ? NumberText.unsigned(whole) : new Datum.Whole(whole);
    }

    private double number(int at) {
        return switch (header.type()) {
            case "f4" -> block.getFloat(at);
            case "f8" -> block.getDouble(at);
            case "f2" -> Float16.toDouble(block.getShort(at));
            case "i1" -> block.get(at);
            case "i2" -> block.getShort(at);
            case "i4" -> block.getInt(at);
            case "i8" -> (double) block.getLong(at);
            case "u2" -> Short.toUnsignedInt(block.getShort(at));
            case "u4" -> (double) Integer.toUnsignedLong(block.getInt(at));
            case "u8" -> (double) block.getLong(at) + (block.getLong(at) < 0 ? 0x1p64 : 0);
            default -> Byte.toUnsignedInt(block.get(at));
        };
    }

    /** NumPy pads strings with zeros. */
    private String text(int at, Charset encoding) {
        String padded = StrictText.decode(Arrays.copyOfRange(block.array(), at, at + elementBytes), encoding);
        if (padded == null) {
            throw new InvalidEventException("a string is not valid " + encoding);
        }
        int end = padded.length();
        while (end > 0 && padded.charAt(end - 1) == 0) {
            end--;
        }
        return padded.substring(0, end);
    }

    private FileChannel spool() throws IOException {
        long rowBytes = (long) width * elementBytes;
        long size = Math.min(header.rows(), Long.MAX_VALUE / rowBytes) * rowBytes;
        FileChannel file = Spool.part(in, size);
        columns = file;
        if (file.size() < size) {
            throw new EOFException();
        }
        return file;
    }

    private void readPartOfEachColumn(FileChannel file) throws IOException {
        int count = (int) Math.min(blockRows, header.rows() - row);
        for (int element = 0; element < width; element++) {
            ByteBuffer part = block.slice(element * blockRows * elementBytes, count * elementBytes);
            file.position((header.columnOf(element) * header.rows() + row) * elementBytes);
            IOUtils.readFully(file, part);
        }
    }

    @Override
    public void close() throws IOException {
        if (columns != null) {
            columns.close();
        }
    }
}
