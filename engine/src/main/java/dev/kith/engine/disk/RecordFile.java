package dev.kith.engine.disk;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * An append-only file of records, whose places the caller remembers. A record is a CRC-32C, the format version and a
 * payload, in little-endian order. The checksum covers the record's offset too, so bytes that have moved are damage.
 *
 * <p>The file is open only during a call, since a shard may have hundreds of them.
 */
final class RecordFile {
    private static final byte VERSION = 1;
    private static final int HEADER = Integer.BYTES + 1;
    private static final int WRITE_BUFFER = 1 << 16;
    private static final byte[] NO_BUFFER = {};

    private final SpillFolder folder;
    private final Path path;
    private byte[] buffer = NO_BUFFER;
    private int buffered;
    private long written;

    RecordFile(SpillFolder folder, Path path) {
        this.folder = folder;
        this.path = path;
    }

    /** The offset of the next record. */
    long size() {
        return written + buffered;
    }

    /** Appends a record with a payload of at most so many bytes, and returns the record's length. */
    int append(int mostBytes, Consumer<ByteBuffer> payload) {
        if (buffer.length - buffered < HEADER + mostBytes) {
            write();
            if (buffer.length < HEADER + mostBytes) {
                buffer = new byte[Math.max(WRITE_BUFFER, HEADER + mostBytes)];
            }
        }
        ByteBuffer record = littleEndian(buffer).position(buffered);
        payload.accept(record.putInt(0).put(VERSION));
        int length = record.position() - buffered;
        record.putInt(buffered, checksum(buffer, buffered, length, size()));
        buffered += length;
        return length;
    }

    /** Writes what is buffered, and gives the buffer up. */
    void flush() {
        write();
        buffer = NO_BUFFER;
    }

    /** One record's payload. */
    ByteBuffer read(long offset, int length) {
        if (offset >= written) {
            return payload(buffer, (int) (offset - written), offset, length);
        }
        byte[] record = new byte[length];
        readInto(record, offset, length);
        return payload(record, 0, offset, length);
    }

    /** Reads a stretch of flushed records, unchecked. For any number of threads. */
    void readInto(byte[] bytes, long offset, int length) {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            file.seek(offset);
            file.readFully(bytes, 0, length);
        } catch (IOException e) {
            String fault = e instanceof EOFException ? "it ends too early" : "it is missing or cannot be read";
            throw folder.record(SpillException.damaged(path, fault, e));
        }
    }

    /** Checks the record that was read from an offset in the file to a place in the bytes, and returns its payload. */
    ByteBuffer payload(byte[] bytes, int at, long offset, int length) {
        ByteBuffer record = littleEndian(bytes).position(at).limit(at + length);
        if (record.getInt() != checksum(bytes, at, length, offset) || record.get() != VERSION) {
            throw folder.record(SpillException.damaged(path, "the checksum at byte " + offset + " is wrong", null));
        }
        return record;
    }

    void delete() {
        try {
            if (written > 0) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            throw folder.record(SpillException.unwritable(folder.path(), e));
        }
    }

    private void write() {
        if (buffered == 0) {
            return;
        }
        try {
            if (!Files.isDirectory(folder.path())) {
                Files.createDirectories(folder.path());
            }
            try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
                file.seek(written);
                file.write(buffer, 0, buffered);
            }
        } catch (IOException e) {
            throw folder.record(SpillException.unwritable(folder.path(), e));
        }
        written += buffered;
        buffered = 0;
    }

    private static int checksum(byte[] bytes, int at, int length, long offset) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, at + Integer.BYTES, length - Integer.BYTES);
        return (int) crc.getValue() ^ Long.hashCode(offset);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
