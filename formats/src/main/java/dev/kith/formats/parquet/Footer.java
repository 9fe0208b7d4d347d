package dev.kith.formats.parquet;

import dev.kith.formats.parse.MalformedFileException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;

/** The end of a Parquet file, which has its schema and says where its columns are. */
final class Footer {
    static final String MAGIC = "PAR1";
    static final String ENCRYPTED_MAGIC = "PARE";
    static final int MOST_BYTES = 64 << 20;

    private static final int TAIL_BYTES = Integer.BYTES + MAGIC.length();

    private Footer() {}

    static FileMetaData read(FileChannel file) throws IOException {
        long end = file.size() - TAIL_BYTES;
        byte[] tail = end < MAGIC.length() ? new byte[TAIL_BYTES] : bytes(file, end, TAIL_BYTES);
        String magic = new String(tail, Integer.BYTES, MAGIC.length(), StandardCharsets.ISO_8859_1);
        if (magic.equals(ENCRYPTED_MAGIC)) {
            throw encrypted();
        }
        if (!magic.equals(MAGIC)) {
            throw new MalformedFileException(
                    "it does not end as a Parquet file does; is it cut short, or still being written?");
        }
        int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (length < 0 || length > MOST_BYTES) {
            throw new MalformedFileException("its footer claims " + Integer.toUnsignedString(length)
                    + " bytes, and may have at most " + (MOST_BYTES >> 20) + " MiB");
        }
        if (length > end) {
            throw MalformedFileException.damaged("its footer", null);
        }
        byte[] footer = bytes(file, end - length, length);
        try {
            return Util.readFileMetaData(new ByteArrayInputStream(footer), Math.max(1, length));
        } catch (IOException | RuntimeException | StackOverflowError e) { // Thrift follows any depth of nesting
            throw MalformedFileException.damaged("its footer", e);
        }
    }

    static MalformedFileException encrypted() {
        return new MalformedFileException("it is encrypted; write it without encryption");
    }

    static byte[] bytes(FileChannel file, long position, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count);
        while (bytes.position() < count) {
            // The JDK copies each read through native memory of the same size, which it then keeps.
            bytes.limit((int) Math.min(count, bytes.position() + (1L << 20)));
            if (file.read(bytes, position + bytes.position()) < 0) {
                throw new EOFException();
            }
        }
        return bytes.array();
    }
}
