package dev.kith.formats.rows;

import dev.kith.formats.parse.MalformedFileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Splits a table into records of cells, with one character for each byte.
 *
 * <p>A CSV library wants the dialect in advance, but a file may show it only in its millionth row: Spark writes a quote
 * in a cell as {@code \"}, and tab-separated dumps give quotes no meaning at all. So each quoted cell is read as RFC 4180
 * has it, and in one of the other ways only where that makes no sense of it.
 */
final class TableRecords {
    private static final int MOST_SEPARATORS = 250_000;

    private static final int END = -1;

    private final InputStream in;
    private final char separator;
    private byte[] buffer = new byte[1 << 12];
    private int start;
    private int limit;

    /** Where the cursor is. Like all offsets here, it counts from the start of the record. */
    private int next;

    private int width;
    private long line = 1;
    private long recordLine = 1;
    private boolean backslashes;
    private boolean overlong;
    private long strayQuoteLine;

    TableRecords(InputStream in, char separator) {
        this.in = in;
        this.separator = separator;
    }

    /** Gives the number of cells in the header, by which a quote that swallows rows is found. */
    void expect(int cells) {
        width = cells;
    }

    /** The line on which the last record starts. */
    long line() {
        return recordLine;
    }

    /** The bytes of the last record. */
    int length() {
        return next;
    }

    /** The first line with a quote that was taken for a plain character, or 0. */
    long strayQuoteLine() {
        return strayQuoteLine;
    }

    /** The next record, which is empty only at the end of the file. */
    List<String> next() throws IOException {
        start += next;
        next = 0;
        overlong = false;
        recordLine = line;
        List<String> cells = new ArrayList<>();
        if (at(0) == END) {
            return cells;
        }
        int after;
        do {
            cells.add(cell(cells.size()));
            after = at(next);
            if ((after == END && overlong) || cells.size() > MOST_SEPARATORS) {
                throw tooLong();
            }
            next += after == separator ? 1 : 0;
        } while (after == separator);
        next = nextLine(next);
        line++;
        return cells;
    }

    private String cell(int column) throws IOException {
        int from = spacesEnd(next);
        if (at(from) == '"') {
            if (separator != '\t' || !isStrayOnItsLine(from, column)) {
                return quoted(from, column);
            }
            strayQuoteLine = strayQuoteLine == 0 ? line : strayQuoteLine;
        }
        next = cellEnd(from);
        return trimmed(from, next);
    }

    private String quoted(int open, int column) throws IOException {
        boolean escapes = backslashes;
        int close = closingQuote(open, escapes);
        if (!endsCell(close)) {
            int other = closingQuote(open, !escapes);
            if (endsCell(other)) {
                escapes = !escapes;
                close = other;
                backslashes = escapes;
            }
        }
        if (close == END) {
            throw overlong ? tooLong() : new MalformedFileException("a quote is never closed");
        }
        String content = text(open + 1, close);
        next = cellEnd(close + 1);
        if (hasLineEnd(content)) {
            long lines = (content + '"').lines().count();
            if (swallowsRows(open, close, column, lines)) {
                throw new MalformedFileException("a quote joins this row and those up to line " + (line + lines - 1)
                        + " into one cell; if it belongs to the text, put the cell in quotes and double it");
            }
            line += lines - 1;
        }
        return unescaped(content, escapes) + trimmed(close + 1, next);
    }

    private int closingQuote(int open, boolean escapes) throws IOException {
        for (int i = open + 1, c = at(i); c != END; c = at(++i)) {
            if ((c == '"' || (c == '\\' && escapes)) && (at(i + 1) == '"' || (c == '\\' && at(i + 1) == '\\'))) {
                i++;
            } else if (c == '"') {
                return i;
            }
        }
        return END;
    }

    private static String unescaped(String content, boolean escapes) {
        return escapes && content.indexOf('\\') >= 0
                ? content.replaceAll("\\\\([\\\\\"])|\"(\")", "$1$2")
                : content.replace("\"\"", "\"");
    }

    private static boolean hasLineEnd(String text) {
        return text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0;
    }

    private boolean endsCell(int close) throws IOException {
        return close != END && isCellEnd(at(spacesEnd(close + 1)));
    }

    /** Whether no quote closes this cell on its line, which is a whole row without that, as is any next line. */
    private boolean isStrayOnItsLine(int open, int column) throws IOException {
        int end = cellEnd(open);
        if (width == 0 || (end > open + 1 && at(end - 1) == '"')) {
            return false;
        }
        int close = closingQuote(open, backslashes);
        if (close != END && !hasLineEnd(text(open, close))) {
            return false;
        }
        end = lineEnd(open);
        if (column + cellsIn(open, end) != width) {
            return false;
        }
        int following = nextLine(end);
        return at(following) == END ? column < width - 1 : cellsIn(following, lineEnd(following)) == width;
    }

    /** Whether each line of a quoted cell would be a whole row. Prose differs by the space after its commas. */
    private boolean swallowsRows(int open, int close, int column, long lines) throws IOException {
        if (width + lines < 5 || text(open, close).contains(separator + " ")) {
            return false;
        }
        int end = lineEnd(open);
        boolean whole = column + cellsIn(open, end) == width;
        while (whole && end < close) {
            int from = nextLine(end);
            end = lineEnd(from);
            whole = end == from || cellsIn(from, end) == width;
        }
        return whole;
    }

    private int cellsIn(int from, int to) throws IOException {
        int cells = 1;
        for (int i = from; i < to; i++) {
            cells += at(i) == separator ? 1 : 0;
        }
        return cells;
    }

    private int cellEnd(int from) throws IOException {
        int end = from;
        while (!isCellEnd(at(end))) {
            end++;
        }
        return end;
    }

    private int lineEnd(int from) throws IOException {
        int end = cellEnd(from);
        while (at(end) == separator) {
            end = cellEnd(end + 1);
        }
        return end;
    }

    private int nextLine(int lineEnd) throws IOException {
        if (at(lineEnd) == END) {
            return lineEnd;
        }
        return at(lineEnd) == '\r' && at(lineEnd + 1) == '\n' ? lineEnd + 2 : lineEnd + 1;
    }

    private int spacesEnd(int from) throws IOException {
        int end = from;
        while (isSpace(at(end))) {
            end++;
        }
        return end;
    }

    private boolean isCellEnd(int c) {
        return c == separator || c == '\n' || c == '\r' || c == END;
    }

    private boolean isSpace(int c) {
        return c <= ' ' && !isCellEnd(c) && Character.isWhitespace(c);
    }

    private String trimmed(int from, int to) throws IOException {
        int end = to;
        while (end > from && isSpace(at(end - 1))) {
            end--;
        }
        return text(from, end);
    }

    private String text(int from, int to) {
        return new String(buffer, start + from, to - from, StandardCharsets.ISO_8859_1);
    }

    /** The byte at an offset, or {@link #END} past the file or the longest record. */
    private int at(int offset) throws IOException {
        return start + offset < limit || fill(offset) ? buffer[start + offset] & 0xFF : END;
    }

    private boolean fill(int offset) throws IOException {
        while (start + offset >= limit) {
            if (limit == buffer.length && !makeRoom()) {
                overlong = true;
                return false;
            }
            int count = in.read(buffer, limit, buffer.length - limit);
            if (count < 0) {
                return false;
            }
            limit += count;
        }
        return true;
    }

    private boolean makeRoom() {
        if (start > 0) {
            System.arraycopy(buffer, start, buffer, 0, limit - start);
            limit -= start;
            start = 0;
        } else if (buffer.length < Rows.ROW_BYTES) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
        return limit < buffer.length;
    }

    private static MalformedFileException tooLong() {
        return new MalformedFileException(
                Rows.rowTooLong() + " and " + MOST_SEPARATORS + " separators; is a quote never closed?");
    }
}
