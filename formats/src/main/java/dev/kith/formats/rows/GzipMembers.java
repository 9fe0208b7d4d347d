package dev.kith.formats.rows;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/**
 * Unpacks all members of a gzip stream, as {@code cat a.gz b.gz} and parallel compressors write them. Some JDKs look
 * for another member only if bytes are available at that moment, and would silently end a slow pipe early.
 */
final class GzipMembers extends GZIPInputStream {
    GzipMembers(InputStream in) throws IOException {
        super(new AlwaysAvailable(in), FileFormats.BUFFER_BYTES);
    }

    /** Says no, so that a buffer returns what it has instead of waiting for more. */
    @Override
    public int available() {
        return 0;
    }

    private static final class AlwaysAvailable extends FilterInputStream {
        AlwaysAvailable(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }
    }
}
