package dev.kith.formats.rows;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.StrictText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A text file as bytes in which ASCII means ASCII, so that rows can be found before they are decoded.
 *
 * <p>UTF-16 and UTF-32 become UTF-8. Nothing marks Windows-1252, so each piece that is not UTF-8 is taken for it,
 * unless the file has already shown itself to be UTF-8.
 */
final class TextInput {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final InputStream bytes;
    private final String name;
    private boolean unicode;
    private boolean warned;

    /** The magic is the stream's first bytes, which are still unread. */
    TextInput(InputStream in, String magic, String name) throws IOException {
        this.name = name;
        Charset wide = wideCharset(magic);
        bytes = wide == null
                ? in
                : new BufferedInputStream(
                        ReaderInputStream.builder()
                                .setReader(new InputStreamReader(in, wide.newDecoder()))
                                .setCharset(StandardCharsets.UTF_8)
                                .get(),
                        FileFormats.BUFFER_BYTES);
        unicode = wide != null;
        while (FileFormats.peek(bytes, 3).equals("\357\273\277")) {
            bytes.skipNBytes(3);
            unicode = true;
        }
    }

    /** The file's name, for warnings. */
    String name() {
        return name;
    }

    /** Supports {@code mark}. */
    InputStream bytes() {
        return bytes;
    }

    /** Whether a line that is no row starts as a comment does, or as the fence around code in Markdown. */
    static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("//") || line.startsWith("```");
    }

    /** The first byte that is neither white space nor in a comment, left unread; -1 if there is none near the start. */
    int firstVisibleByte() throws IOException {
        bytes.mark(FileFormats.BUFFER_BYTES);
        int first = -1;
        boolean comment = false;
        boolean anyComment = false;
        for (int i = 0, next = 0; i < FileFormats.BUFFER_BYTES && first < 0 && next >= 0; i++) {
            next = bytes.read();
            comment = (comment && next != '\n' && next != '\r') || next == '#' || next == '/' || next == '`';
            anyComment = anyComment || comment;
            first = comment || Character.isWhitespace(next) ? -1 : next;
        }
        bytes.reset();
        return first < 0 && anyComment ? '#' : first;
    }

    /** A piece of the file in UTF-8: the same array, if it already is. */
    byte[] toUtf8(byte[] piece) {
        int seen = 0;
        for (byte b : piece) {
            seen |= b;
        }
        return seen >= 0 ? piece : decode(piece).getBytes(StandardCharsets.UTF_8);
    }

    /** Decodes a piece of the file that was read as one character for each byte. */
    String decode(String piece) {
        return isAscii(piece) ? piece : decode(piece.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** The same for a look ahead, which neither fails nor tells anything about the file. */
    static String preview(String piece) {
        if (isAscii(piece)) {
            return piece;
        }
        byte[] raw = piece.getBytes(StandardCharsets.ISO_8859_1);
        String text = StrictText.decode(raw, StandardCharsets.UTF_8);
        return text != null ? text : new String(raw, WINDOWS_1252);
    }

    private static boolean isAscii(String piece) {
        for (int i = 0; i < piece.length(); i++) {
            if (piece.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }

    private String decode(byte[] piece) {
        String text = StrictText.decode(piece, StandardCharsets.UTF_8);
        if (text != null) {
            unicode = true;
            return text;
        }
        if (unicode) {
            throw new InvalidEventException("the row is not UTF-8, though the file before it is");
        }
        text = StrictText.decode(piece, WINDOWS_1252);
        if (text == null) {
            throw new InvalidEventException("the row is neither UTF-8 nor Windows-1252; save the file as UTF-8");
        }
        if (!warned) {
            warned = true;
            LoggerFactory.getLogger(TextInput.class)
                    .warn(
                            "{} is not UTF-8, so it is read as Windows-1252; if it has another code page, save it as UTF-8",
                            name);
        }
        return text;
    }

    /** By the byte-order mark, or else by the zero byte beside each of the first ASCII characters. */
    private static @Nullable Charset wideCharset(String magic) {
        if (magic.startsWith("\377\376\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (magic.startsWith("\0\0\376\377")) {
            return Charset.forName("UTF-32BE");
        }
        if (magic.matches("(?s)(\377\376|[^\0]\0[^\0]\0).*")) {
            return StandardCharsets.UTF_16LE;
        }
        return magic.matches("(?s)(\376\377|\0[^\0]\0[^\0]).*") ? StandardCharsets.UTF_16BE : null;
    }
}
