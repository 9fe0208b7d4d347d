package dev.kith.formats.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;

/** Hands a table's bytes to the CSV parser as one character each, and stops it before one row can fill the heap. */
final class RowLimiter extends Reader {
    private static final int MOST_SEPARATORS = 250_000;

    private final InputStream in;
    private final char separator;
    private final byte[] bytes = new byte[8192];
    private int length;
    private int separators;

    RowLimiter(InputStream in, char separator) {
        this.in = in;
        this.separator = separator;
    }

    void startRow() {
        length = 0;
    }

    /** Starts the count of cells again, but not of bytes: empty rows count toward the next real one. */
    void startRecord() {
        separators = 0;
    }

    @Override
    public int read(char[] characters, int offset, int most) throws IOException {
        if (length > Rows.ROW_BYTES || separators > MOST_SEPARATORS) {
            throw new MalformedFileException(
                    Rows.rowTooLong() + " and " + MOST_SEPARATORS + " separators; is a quote never closed?");
        }
        int count = in.read(bytes, 0, Math.min(most, bytes.length));
        for (int i = 0; i < count; i++) {
            characters[offset + i] = (char) (bytes[i] & 0xFF);
            separators += bytes[i] == separator ? 1 : 0;
        }
        length += count;
        return count;
    }

    /** The stream belongs to {@link EventFile}. */
    @Override
    public void close() {}
}
