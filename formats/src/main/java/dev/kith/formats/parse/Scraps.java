package dev.kith.formats.parse;

import dev.kith.engine.limits.InvalidEventException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognizes text that was printed from a list but cannot be read as one. Its pieces must not become a set's items. */
public final class Scraps {
    private static final Pattern ELLIPSIS = Pattern.compile("(?<!\\S)(\\.\\.\\.|…)(?!\\S)");
    private static final Pattern CUT_NUMBER = Pattern.compile("[-\\d.]++(?<=\\.\\.\\.)|[-\\d.]++…");
    private static final Pattern KEY =
            Pattern.compile("(?s)('[^']*+'|\"[^\"]*+\") ?[:=].*|-?\\d++: [-\\d].*|\\S++ (->|=) .*");
    private static final Pattern RECORD = Pattern.compile("[A-Za-z][\\w.]*+\\((\\w++=|[\\['\"])");
    private static final Pattern PIECE = Pattern.compile("[^\\s,;|:=()\\[\\]{}<>]++");
    private static final int PIECES_JUDGED = 64;

    private Scraps() {}

    /** Whether the text starts with mostly numbers, of which several have fractions. */
    public static boolean lookLikeVector(String text) {
        int fractions = 0;
        int numbers = 0;
        int pieces = 0;
        for (Matcher piece = PIECE.matcher(text); pieces < PIECES_JUDGED && piece.find(); pieces++) {
            Datum number = NumberText.parsePlain(piece.group().replace('\u2212', '-'));
            numbers += number == null ? 0 : 1;
            fractions += number instanceof Datum.Real && piece.group().contains(".") ? 1 : 0;
        }
        return fractions >= 2 && 2 * numbers > pieces;
    }

    /** Checks text that no pair of brackets encloses. */
    static void checkUnbracketed(String text) {
        boolean call = Wrappers.opens(text);
        String list = call ? text.substring(text.indexOf('(')) : text;
        if (Brackets.opens(list) && Brackets.startsWithValue(list) && Brackets.end(list, 0) < 0) {
            throw new InvalidEventException(
                    Wording.quote(text) + " opens a list that is never closed; was the cell cut short?");
        }
        boolean brackets = text.chars().anyMatch(c -> "[]{}".indexOf(c) >= 0)
                || RECORD.matcher(text).lookingAt();
        if ((brackets || text.matches("(?s)[\\w.]*+\\(.*")) && lookLikeVector(text)) {
            throw new InvalidEventException(
                    Wording.quote(text) + " looks like a vector, but is no list that Kith knows; write [0.1, 0.2]");
        }
    }

    /** Checks an item of a bracketed list that has no quotes around it. */
    static void checkItem(String item) {
        if (ELLIPSIS.matcher(item).find() || CUT_NUMBER.matcher(item).matches()) {
            throw new InvalidEventException("\"...\" is not a number or an item: values were cut when the file was"
                    + " written, as NumPy does to long arrays; write them in full, as with tolist()");
        }
        if (isNested(item)
                || KEY.matcher(item).matches()
                || RECORD.matcher(item).lookingAt()) {
            throw new InvalidEventException(Wording.quote(item)
                    + " belongs to a record or to a list within the list, but items are numbers or strings");
        }
    }

    private static boolean isNested(String item) {
        if (!Brackets.opens(item)) {
            return false;
        }
        char closing = Brackets.closing(item);
        return item.indexOf(closing) < 0
                || (item.charAt(item.length() - 1) == closing && Brackets.startsWithValue(item));
    }
}
