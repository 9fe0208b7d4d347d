package dev.kith.formats.parse;

/** Finds where the brackets and quotes of printed lists end. */
final class Brackets {
    private static final String OPENING = "[{(";
    private static final String CLOSING = "]})";

    private Brackets() {}

    /** Whether one pair of brackets encloses all of the trimmed text. */
    static boolean enclose(String text) {
        return opens(text) && end(text, 0) == text.length();
    }

    static boolean opens(String text) {
        return !text.isEmpty() && OPENING.indexOf(text.charAt(0)) >= 0;
    }

    /** The bracket that would close text that {@link #opens}. */
    static char closing(String text) {
        return CLOSING.charAt(OPENING.indexOf(text.charAt(0)));
    }

    /** The index after the bracket that closes the one at the start, or -1. Quoted items are stepped over. */
    static int end(String text, int start) {
        int kind = OPENING.indexOf(text.charAt(start));
        int depth = 0;
        boolean quotesClose = true;
        for (int i = start; kind >= 0 && i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == OPENING.charAt(kind)) {
                depth++;
            } else if (c == CLOSING.charAt(kind) && --depth == 0) {
                return i + 1;
            } else if (quotesClose && isQuote(c) && "[{(, \n".indexOf(text.charAt(i - 1)) >= 0) {
                int close = closingQuote(text, i);
                quotesClose = close > 0;
                i = Math.max(i, close);
            }
        }
        return -1;
    }

    /** Whether a number or a quoted item follows the opening bracket. */
    static boolean startsWithValue(String text) {
        int first = 1;
        while (first < text.length() && " \n[-".indexOf(text.charAt(first)) >= 0) {
            first++;
        }
        return first < text.length() && (isQuote(text.charAt(first)) || Character.isDigit(text.charAt(first)));
    }

    /** Where the quote that opens here closes, or -1. */
    static int closingQuote(String text, int start) {
        char quote = text.charAt(start);
        for (int i = start + 1; isQuote(quote) && i < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
            if (text.charAt(i) == quote) {
                return i;
            }
        }
        return -1;
    }

    static boolean isQuote(char c) {
        return c == '"' || c == '\'';
    }
}
