package dev.kith.formats.files;

import dev.kith.formats.data.Datum;
import dev.kith.formats.data.Selection;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** The rows of a NumPy array, read a block at a time. One saved by columns passes through a temporary file. */
final class NpyRows implements Rows {
    static final String MAGIC = "\223NUMPY";

    private static final int COLUMN_BLOCK_BYTES = 4 << 20;

    private final InputStream in;
    private final NpyHeader header;
    private final VectorFields fields;
    private final int blockRows;
    private final ByteBuffer block;
    private @Nullable FileChannel columns;
    private long row = -1;

    NpyRows(InputStream in, VectorFields fields) throws IOException {
        this.in = in;
        this.header = NpyHeader.read(in);
        this.fields = fields;
        int rowBytes = header.dimensions() * header.elementBytes();
        this.blockRows =
                header.byColumns() ? (int) Math.max(1, Math.min(header.rows(), COLUMN_BLOCK_BYTES / rowBytes)) : 1;
        this.block = ByteBuffer.allocate(blockRows * rowBytes).order(header.order());
    }

    @Override
    public boolean advance() throws IOException {
        if (++row == header.rows()) {
            if (in.read() >= 0) {
                throw new MalformedFileException("more follows the array's " + row + " rows");
            }
            return false;
        }
        if (!header.byColumns()) {
            if (in.readNBytes(block.array(), 0, block.capacity()) < block.capacity()) {
                throw new EOFException();
            }
        } else if (row % blockRows == 0) {
            readPartOfEachColumn(columns == null ? spool() : columns);
        }
        return true;
    }

    @Override
    public String position() {
        return "row " + row;
    }

    @Override
    public Datum parse(Selection selection) {
        double[] vector = new double[header.dimensions()];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = header.element(block, (i * blockRows + (int) (row % blockRows)) * header.elementBytes());
        }
        return fields.record(row, vector);
    }

    private FileChannel spool() throws IOException {
        FileChannel file = FileChannel.open(
                Files.createTempFile("kith-", ".npy"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        columns = file;
        long rowBytes = (long) header.dimensions() * header.elementBytes();
        long size = Math.min(header.rows(), Long.MAX_VALUE / rowBytes) * rowBytes;
        if (file.transferFrom(Channels.newChannel(in), 0, size) < size) {
            throw new EOFException();
        }
        return file;
    }

    private void readPartOfEachColumn(FileChannel file) throws IOException {
        int size = header.elementBytes();
        int count = (int) Math.min(blockRows, header.rows() - row);
        for (int column = 0; column < header.dimensions(); column++) {
            ByteBuffer part = block.slice(column * blockRows * size, count * size);
            file.position((column * header.rows() + row) * size);
            while (part.hasRemaining()) {
                if (file.read(part) < 0) {
                    throw new EOFException();
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (columns != null) {
            columns.close();
        }
    }
}
