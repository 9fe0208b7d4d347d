package dev.kith.formats.parse;

import java.util.Collection;
import java.util.stream.Collectors;

/** Puts users' text into a message, short and on one line. */
public final class Wording {
    private static final int LONGEST_TEXT = 60;
    private static final int MOST_NAMES = 40;

    private Wording() {}

    public static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    /** The names, separated by commas. */
    public static String list(Collection<String> names) {
        String shown = names.stream().limit(MOST_NAMES).map(Wording::shorten).collect(Collectors.joining(", "));
        if (names.size() > MOST_NAMES) {
            return shown + " and " + (names.size() - MOST_NAMES) + " more";
        }
        return names.isEmpty() ? "none" : shown;
    }

    public static String shorten(String text) {
        return shorten(text, LONGEST_TEXT);
    }

    /** The text's start, with a question mark for each control character. */
    public static String shorten(String text, int length) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(length).forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return shown.length() < text.length() ? shown + "..." : shown.toString();
    }
}
