package dev.kith.engine.kind.text;

import java.text.Normalizer;
import java.util.Arrays;

/**
 * Cuts text into trigrams. It is decomposed (NFKD), put in lower case and split at white space, and each word keeps only
 * its letters, digits and spacing marks. With a space on both sides of a word, every three code points are a trigram.
 */
final class Trigrams {
    /** A trigram's key is its three code points, of this many bits each. */
    private static final int BITS = 21;

    private static final int KEPT = bits(
            Character.UPPERCASE_LETTER,
            Character.LOWERCASE_LETTER,
            Character.TITLECASE_LETTER,
            Character.MODIFIER_LETTER,
            Character.OTHER_LETTER,
            Character.DECIMAL_DIGIT_NUMBER,
            Character.LETTER_NUMBER,
            Character.OTHER_NUMBER,
            Character.COMBINING_SPACING_MARK);

    /** Unicode's case-ignorable characters: these categories, and the punctuation that may stand within a word. */
    private static final int CASE_IGNORABLE = bits(
            Character.NON_SPACING_MARK,
            Character.ENCLOSING_MARK,
            Character.FORMAT,
            Character.MODIFIER_LETTER,
            Character.MODIFIER_SYMBOL);

    private static final String WITHIN_WORDS = "'.:·՟״‘’‧";

    /** White space that {@link Character#isWhitespace} leaves out, and that decomposing does not make a space. */
    private static final int NEXT_LINE = 0x85;

    private Trigrams() {}

    /** The keys of the text's trigrams, ascending and each once. */
    static long[] of(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD) + " ";
        long[] keys = new long[plain.length()];
        int count = 0;
        long last = ' ';
        for (int at = 0; at < plain.length(); at += Character.charCount(plain.codePointAt(at))) {
            int c = plain.codePointAt(at);
            boolean endsWord = (Character.isWhitespace(c) || c == NEXT_LINE) && last != ' ';
            if (endsWord || isIn(KEPT, c)) {
                boolean isFirst = last == ' ';
                last = (last << BITS | (endsWord ? ' ' : lowerCase(plain, at))) & Long.MAX_VALUE;
                keys[count] = last;
                count += isFirst ? 0 : 1;
                last = endsWord ? ' ' : last;
            }
        }
        Arrays.sort(keys, 0, count);
        int distinct = 0;
        for (int i = 0; i < count; i++) {
            if (i == 0 || keys[i] != keys[i - 1]) {
                keys[distinct++] = keys[i];
            }
        }
        return Arrays.copyOf(keys, distinct);
    }

    static String spell(long key) {
        int mask = (1 << BITS) - 1;
        return new String(new int[] {(int) (key >> (2 * BITS)), (int) (key >> BITS) & mask, (int) key & mask}, 0, 3);
    }

    /**
     * In decomposed text, only a sigma's lower case depends on what stands around it. {@link String#toLowerCase} finds
     * the end of a word by rules of its own; this follows Unicode's.
     */
    private static int lowerCase(String text, int at) {
        int c = text.codePointAt(at);
        return c == 'Σ' && followsCased(text, at) && !precedesCased(text, at + 1) ? 'ς' : Character.toLowerCase(c);
    }

    private static boolean followsCased(String text, int end) {
        int at = end;
        while (at > 0 && isCaseIgnorable(text.codePointBefore(at))) {
            at = text.offsetByCodePoints(at, -1);
        }
        return at > 0 && isCased(text.codePointBefore(at));
    }

    private static boolean precedesCased(String text, int start) {
        int at = start;
        while (at < text.length() && isCaseIgnorable(text.codePointAt(at))) {
            at = text.offsetByCodePoints(at, 1);
        }
        return at < text.length() && isCased(text.codePointAt(at));
    }

    private static boolean isCased(int c) {
        return Character.isLowerCase(c) || Character.isUpperCase(c) || Character.isTitleCase(c);
    }

    private static boolean isCaseIgnorable(int c) {
        return isIn(CASE_IGNORABLE, c) || WITHIN_WORDS.indexOf(c) >= 0;
    }

    private static boolean isIn(int categories, int c) {
        return (categories >> Character.getType(c) & 1) != 0;
    }

    private static int bits(int... categories) {
        return Arrays.stream(categories).map(category -> 1 << category).sum();
    }
}
