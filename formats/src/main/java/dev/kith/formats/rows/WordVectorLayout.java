package dev.kith.formats.rows;

import dev.kith.formats.parse.MalformedFileException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a file of word vectors shows.
 *
 * @param linesAbove how many lines stand above the first word
 * @param words how many word2vec's header announces, or -1 for GloVe, which has none
 */
record WordVectorLayout(int linesAbove, long words, int dimensions) {
    private static final int TITLE_LINES = 50;
    private static final Pattern HEADER = Pattern.compile("(\\d{1,18})[ \t]++([1-9]\\d{0,8})");
    private static final Pattern SPACES = Pattern.compile("[ \t]++");
    private static final Pattern FRACTION = Pattern.compile("\\d[.,]\\d|\\de-");

    /** The layout, or null if the sample is of another format. */
    static @Nullable WordVectorLayout of(String sample) throws MalformedFileException {
        List<String> lines =
                sample.lines().limit(2 * TITLE_LINES).map(String::trim).toList();
        for (int i = 0; i < Math.min(lines.size(), TITLE_LINES); i++) {
            String line = lines.get(i);
            String next = lines.stream()
                    .skip(i + 1L)
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElse("");
            Matcher header = HEADER.matcher(line);
            if (header.matches()) {
                return announced(i + 1, Long.parseLong(header.group(1)), Integer.parseInt(header.group(2)), next);
            }
            int dimensions = numbersIn(line);
            if (dimensions >= 2
                    && line.contains(" ")
                    && (FRACTION.matcher(line).find() || numbersIn(next) == dimensions)) {
                // Where the first columns of both lines are fractions, they are a bare matrix, and no words.
                boolean matrix = startsWithFraction(line) && (next.isEmpty() || startsWithFraction(next));
                return matrix || !FRACTION.matcher(line + next).find() ? null : new WordVectorLayout(i, -1, dimensions);
            }
            if (!isTitle(line, next)) {
                return null;
            }
        }
        return null;
    }

    private static @Nullable WordVectorLayout announced(int linesAbove, long words, int dimensions, String first)
            throws MalformedFileException {
        if (numbersIn(first) > 0 || first.isEmpty()) {
            return new WordVectorLayout(linesAbove, words, dimensions);
        }
        if (first.chars().anyMatch(c -> c < '\t' || c >= 0x80)) {
            throw new MalformedFileException("it is in word2vec's binary format; save it as text, with binary=False");
        }
        return null;
    }

    /** Neither a damaged row nor the names of columns may be skipped as a title. */
    private static boolean isTitle(String line, String next) {
        boolean namesColumns = !line.startsWith("#")
                && numbersIn(next) > 0
                && SPACES.splitAsStream(line).count() == numbersIn(next) + 1;
        return !namesColumns && FRACTION.matcher(line).results().limit(2).count() < 2;
    }

    /** How many numbers follow the first word, or 0 if anything else does. */
    private static int numbersIn(String line) {
        List<String> pieces = SPACES.splitAsStream(line).skip(1).toList();
        return pieces.stream().allMatch(piece -> WordVectorRows.number(piece) != null) ? pieces.size() : 0;
    }

    private static boolean startsWithFraction(String line) {
        String first = SPACES.split(line, 2)[0];
        return FRACTION.matcher(first).find() && WordVectorRows.number(first) != null;
    }
}
