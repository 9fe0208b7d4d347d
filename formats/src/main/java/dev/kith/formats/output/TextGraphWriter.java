package dev.kith.formats.output;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.kith.engine.report.Neighbor;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Writes neighbor lists as lines of CSV or JSON, in UTF-8. */
final class TextGraphWriter implements GraphWriter {
    private static final int BUFFER_CHARS = 1 << 15;
    private static final Pattern FORMULA = Pattern.compile("(?s)[\t\r].*|\\s*(?!-\\d+(\\.\\d+)?$)[=+\\-@].*");

    private final GraphFormat format;
    private final OutputStream out;
    private final StringBuilder buffer = new StringBuilder();

    TextGraphWriter(GraphFormat format, OutputStream out) {
        this.format = format;
        this.out = out;
        if (format == GraphFormat.CSV) {
            buffer.append("node1,node2,similarity\n");
        }
    }

    @Override
    public void write(String id, List<Neighbor> neighbors) {
        String start = format == GraphFormat.CSV ? cell(id) + ',' : "{\"node1\":" + string(id) + ",\"node2\":";
        for (Neighbor neighbor : neighbors) {
            String similarity = NumberOutput.toString(neighbor.similarity(), true);
            buffer.append(start);
            if (format == GraphFormat.CSV) {
                buffer.append(cell(neighbor.id()))
                        .append(',')
                        .append(similarity)
                        .append('\n');
            } else {
                buffer.append(string(neighbor.id()))
                        .append(",\"similarity\":")
                        .append(similarity)
                        .append("}\n");
            }
        }
        if (buffer.length() >= BUFFER_CHARS) {
            flush();
        }
    }

    @Override
    public void close() {
        flush();
    }

    private void flush() {
        byte[] bytes = buffer.toString().getBytes(StandardCharsets.UTF_8);
        buffer.setLength(0);
        try {
            out.write(bytes);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String string(String id) {
        return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(id)) + '"';
    }

    /** Quotes also cover semicolons and tabs, where a spreadsheet in another locale would start a new cell. */
    private static String cell(String id) {
        boolean formula =
                !Character.isLetterOrDigit(id.charAt(0)) && FORMULA.matcher(id).matches();
        String text = formula ? "'" + id : id;
        boolean quoted = text.charAt(0) == ' ' || text.charAt(text.length() - 1) == ' ';
        for (int i = 0; i < text.length() && !quoted; i++) {
            char c = text.charAt(i);
            quoted = c == ',' || c == '"' || c == ';' || c < ' ';
        }
        return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
