package dev.kith.formats.rows;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.DecimalMark;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.parse.Wording;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The text formats of word2vec, fastText and GloVe: on each line a word, which is the id, and its vector. */
final class WordVectorRows implements Rows {
    private final TextInput text;
    private final WordVectorLayout layout;
    private final VectorFields fields;
    private final Lines lines;
    private String row = "";
    private long count;

    WordVectorRows(TextInput text, WordVectorLayout layout, VectorFields fields) throws IOException {
        VectorFields.checkDimensions(layout.dimensions());
        this.text = text;
        this.layout = layout;
        this.fields = fields;
        this.lines = new Lines(text.bytes());
        for (int i = 0; i < layout.linesAbove(); i++) {
            lines.next();
        }
    }

    @Override
    public boolean advance() throws IOException {
        String line = lines.nextVisible();
        if (line == null) {
            if (count < layout.words()) {
                throw new MalformedFileException(
                        "the file is cut short: it announces " + layout.words() + " words, but has " + count);
            }
            return false;
        }
        if (count++ == layout.words()) {
            throw new MalformedFileException("more follows the " + layout.words() + " words that the file announces");
        }
        row = line;
        return true;
    }

    @Override
    public String position() {
        return "line " + lines.number();
    }

    /** Reads from the right, as a few of GloVe's words have spaces in them. */
    @Override
    public Datum parse(Selection selection) {
        String line = text.decode(row);
        double[] vector = new double[layout.dimensions()];
        int end = line.length();
        for (int i = vector.length - 1; i >= 0; i--) {
            int start = pieceStart(line, end);
            if (start == 0) {
                throw wrongCount("only " + (vector.length - 1 - i));
            }
            String piece = line.substring(start, end);
            Double number = number(piece);
            if (number == null) {
                throw new InvalidEventException(Wording.quote(piece) + " is not a number");
            }
            vector[i] = number;
            end = start;
            while (end > 0 && isSpace(line.charAt(end - 1))) {
                end--;
            }
        }
        int last = pieceStart(line, end);
        if (last > 0 && number(line.substring(last, end)) != null) {
            throw wrongCount("more");
        }
        return fields.record(line.substring(0, end), vector);
    }

    private InvalidEventException wrongCount(String found) {
        return new InvalidEventException(
                "a row is a word and " + layout.dimensions() + " numbers, but this one has " + found);
    }

    /** The number, with a point or a comma for its decimal mark, or null. */
    static @Nullable Double number(String piece) {
        Datum number = NumberText.parseUnlessCode(piece, DecimalMark.COMMA);
        if (number == null && piece.indexOf(',') < 0) {
            number = NumberText.parse(piece, DecimalMark.POINT);
        }
        if (number instanceof Datum.Whole whole) {
            return (double) whole.value();
        }
        return number instanceof Datum.Real real ? real.value() : null;
    }

    private static int pieceStart(String line, int end) {
        int start = end;
        while (start > 0 && !isSpace(line.charAt(start - 1))) {
            start--;
        }
        return start;
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t';
    }
}
