package dev.kith.formats.rows;

import dev.kith.formats.parse.MalformedFileException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The lines of a text, however they end, with one character for each byte. None is longer than a row may be. */
final class Lines {
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 13];
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private int next;
    private int limit;
    private boolean afterReturn;
    private long number;

    Lines(InputStream in) {
        this.in = in;
    }

    /** The number of the last line, from 1. */
    long number() {
        return number;
    }

    /** The next line that has more than spaces and control characters, trimmed of them; null at the end. */
    @Nullable
    String nextVisible() throws IOException {
        for (long skipped = 0; skipped < Rows.ROW_BYTES; ) {
            String text = next();
            if (text == null) {
                return null;
            }
            if (!text.trim().isEmpty()) {
                return text.trim();
            }
            skipped += text.length() + 1;
        }
        throw new MalformedFileException(Rows.onlyWhiteSpace());
    }

    @Nullable
    String next() throws IOException {
        if (afterReturn && hasByte() && buffer[next] == '\n') {
            next++;
        }
        if (!hasByte()) {
            return null;
        }
        number++;
        line.reset();
        boolean ended = false;
        while (!ended && hasByte()) {
            int start = next;
            while (next < limit && buffer[next] != '\n' && buffer[next] != '\r') {
                next++;
            }
            if (line.size() + next - start > Rows.ROW_BYTES) {
                throw new MalformedFileException(Rows.rowTooLong());
            }
            line.write(buffer, start, next - start);
            ended = next < limit;
        }
        afterReturn = ended && buffer[next++] == '\r';
        return line.toString(StandardCharsets.ISO_8859_1);
    }

    private boolean hasByte() throws IOException {
        if (next == limit) {
            next = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return next < limit;
    }
}
