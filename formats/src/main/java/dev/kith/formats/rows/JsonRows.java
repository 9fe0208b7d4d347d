package dev.kith.formats.rows;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.JsonReader;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.Selection;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * JSON Lines, one JSON array, or indented objects one after another.
 *
 * <p>Rows are cut out before they are parsed, so a bad row leaves the next one readable, and a good one can be sent
 * as it is.
 */
final class JsonRows implements Rows {
    private static final int END_OF_FILE_MARK = 0x1A;

    private enum Layout {
        /** Not known until the first line ends. */
        UNDECIDED,
        LINES,
        INDENTED,
        BEFORE_ARRAY,
        IN_ARRAY,
        AFTER_ARRAY
    }

    private final TextInput text;
    private byte[] buffer = new byte[FileFormats.BUFFER_BYTES];
    private int start;
    private int next;
    private int limit;
    private Layout layout;
    private long line = 1;
    private long rowLine = 1;
    private boolean afterReturn;
    private boolean overlong;
    private byte[] row = {};

    JsonRows(TextInput text, boolean array) {
        this.text = text;
        this.layout = array ? Layout.BEFORE_ARRAY : Layout.UNDECIDED;
    }

    @Override
    public boolean advance() throws IOException {
        while (overlong) {
            start = next;
            overlong = !scanLine();
        }
        if (!skipToRow()) {
            return false;
        }
        if (layout == Layout.UNDECIDED) {
            decideLayout();
        }
        if (layout == Layout.LINES) {
            overlong = !scanLine();
        } else {
            scanValue();
        }
        row = overlong ? new byte[0] : Arrays.copyOfRange(buffer, start, next);
        return true;
    }

    @Override
    public String position() {
        return "line " + rowLine;
    }

    @Override
    public Datum parse(Selection selection) {
        if (overlong) {
            throw new InvalidEventException(Rows.rowTooLong());
        }
        row = text.toUtf8(row);
        return JsonReader.read(row, selection);
    }

    @Override
    public boolean isJson() {
        return true;
    }

    @Override
    public byte[] toJson(Datum parsed) {
        return row;
    }

    /** Steps over all that may stand between rows. */
    private boolean skipToRow() throws IOException {
        for (int skipped = 0; skipped < ROW_BYTES; skipped++) {
            start = next;
            rowLine = line;
            if (!hasByte()) {
                if (layout == Layout.IN_ARRAY) {
                    throw new MalformedFileException("the JSON array is never closed; is the file cut short?");
                }
                return false;
            }
            byte b = buffer[next];
            if (isAtComment()) {
                if (!scanLine()) {
                    throw new MalformedFileException(Rows.rowTooLong());
                }
                afterReturn = false;
                skipped += next - start;
                continue;
            }
            if (b == '[' && (layout == Layout.BEFORE_ARRAY || layout == Layout.AFTER_ARRAY)) {
                layout = Layout.IN_ARRAY;
            } else if (b == ']' && layout == Layout.IN_ARRAY) {
                layout = Layout.AFTER_ARRAY;
            } else if (!isSpace(b) && !(b == ',' && layout == Layout.IN_ARRAY)) {
                if (layout == Layout.AFTER_ARRAY) {
                    throw new MalformedFileException("more follows the JSON array");
                }
                afterReturn = false;
                return true;
            }
            take();
        }
        throw new MalformedFileException(Rows.onlyWhiteSpace());
    }

    private boolean isAtComment() throws IOException {
        if (buffer[next] != '#' && buffer[next] != '/' && buffer[next] != '`') {
            return false;
        }
        scanLine();
        boolean comment =
                TextInput.isComment(new String(buffer, start, Math.min(3, next - start), StandardCharsets.ISO_8859_1));
        next = start;
        return comment;
    }

    /** An object that its first line leaves open is indented, if the next line goes on with it. */
    private void decideLayout() throws IOException {
        layout = Layout.LINES;
        if (buffer[start] == '{' && scanLine()) {
            int last = next - 1;
            while (isSpace(buffer[last])) {
                last--;
            }
            byte end = buffer[last];
            while (end != '}' && next - start < ROW_BYTES && hasByte() && isSpace(buffer[next])) {
                next++;
            }
            boolean midValue = end == ',' || end == '[' || end == ':';
            if (end != '}' && next < limit && (buffer[next] == '"' || (midValue && buffer[next] != '{'))) {
                layout = Layout.INDENTED;
            }
        }
        next = start;
    }

    /** Moves to the line's end, or returns false if that is too far. */
    private boolean scanLine() throws IOException {
        while (next - start < ROW_BYTES && hasByte()) {
            int at = next;
            while (at < limit && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            next = at;
            if (at < limit) {
                return true;
            }
        }
        return next - start < ROW_BYTES;
    }

    /** Moves to the value's end, by its brackets and quotes alone. */
    private void scanValue() throws IOException {
        int depth = 0;
        boolean quoted = false;
        boolean escaped = false;
        while (next - start < ROW_BYTES) {
            if (!hasByte()) {
                throw new MalformedFileException("the JSON value is never closed; is the file cut short?");
            }
            byte b = buffer[next];
            if (!quoted && depth == 0 && next > start && (b == ',' || b == ']' || isSpace(b))) {
                return;
            }
            take();
            if (quoted) {
                quoted = escaped || b != '"';
                escaped = !escaped && b == '\\';
            } else if (b == '"') {
                quoted = true;
            } else if (b == '{' || b == '[') {
                depth++;
            } else if ((b == '}' || b == ']') && --depth <= 0) {
                return;
            }
        }
        throw new MalformedFileException(Rows.rowTooLong());
    }

    /** Moves past one byte, and counts lines whichever way they end. */
    private void take() {
        byte b = buffer[next++];
        if (b == '\r' || (b == '\n' && !afterReturn)) {
            line++;
        }
        afterReturn = b == '\r';
    }

    /** Whether there is a next byte; reads more if need be, keeping the row so far. */
    private boolean hasByte() throws IOException {
        if (next < limit) {
            return true;
        }
        if (start > 0) {
            System.arraycopy(buffer, start, buffer, 0, limit - start);
            limit -= start;
            next = limit;
            start = 0;
        } else if (limit == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
        limit += Math.max(0, text.bytes().read(buffer, limit, buffer.length - limit));
        return next < limit;
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || b == '\n' || b == '\r' || b == '\t' || b == END_OF_FILE_MARK;
    }
}
