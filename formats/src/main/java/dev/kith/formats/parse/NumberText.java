package dev.kith.formats.parse;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.kith.engine.limits.InvalidEventException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as programs, spreadsheets and people write them. */
public final class NumberText {
    private static final int LONGEST = 400;
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");
    private static final Pattern SPACED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([ \u00A0\u202F'\u2019]\\d{3})+([.,]\\d+)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?");

    private NumberText() {}

    /**
     * The number that trimmed text stands for, or null if it is none.
     *
     * @throws InvalidEventException if its one mark could set off either a fraction or the thousands
     */
    public static @Nullable Datum parse(String text, DecimalMark mark) {
        if (text.length() > LONGEST) {
            return null;
        }
        String signed = narrow(Wrappers.stripScalar(text)).replace('\u2212', '-');
        Datum plain = mark.isComma() ? null : parsePlain(signed);
        if (plain != null) {
            return plain;
        }
        if (NOT_FINITE.matcher(signed).matches()) {
            boolean nan = signed.toLowerCase(Locale.ROOT).endsWith("nan");
            return new Datum.Real(nan ? Double.NaN : Double.POSITIVE_INFINITY);
        }
        if (SPACED.matcher(signed).matches()) {
            return parsePlain(signed.replaceAll("[^-\\d.,]", "").replace(',', '.'));
        }
        DecimalMark shown = markShownBy(signed);
        boolean commaGroups = COMMA_GROUPS.matcher(signed).matches();
        boolean pointGroups = POINT_GROUPS.matcher(signed).matches();
        if (shown == DecimalMark.UNKNOWN
                && ((commaGroups && mark == DecimalMark.UNKNOWN)
                        || (pointGroups && mark == DecimalMark.LIKELY_COMMA))) {
            throw new InvalidEventException(Wording.quote(text)
                    + " is ambiguous, as its mark could set off a fraction or the thousands;"
                    + " write it without a thousands mark, and any fraction with another number of digits");
        }
        if (commaGroups && (shown == DecimalMark.POINT || mark == DecimalMark.POINT)) {
            return parsePlain(signed.replace(",", ""));
        }
        if (pointGroups && (shown == DecimalMark.COMMA || mark == DecimalMark.COMMA)) {
            return parsePlain(signed.replace(".", "").replace(',', '.'));
        }
        return mark == DecimalMark.POINT ? null : parsePlain(signed.replace(',', '.'));
    }

    /** The decimal mark that trimmed text proves, if it is a number: POINT, COMMA, or else UNKNOWN. */
    public static DecimalMark markShownBy(String text) {
        int point = text.indexOf('.');
        int comma = text.indexOf(',');
        if ((point < 0 && comma < 0) || text.length() > LONGEST) {
            return DecimalMark.UNKNOWN;
        }
        boolean oneMark = Math.min(point, comma) < 0
                && Math.max(point, comma) == Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        if (COMMA_GROUPS.matcher(text).matches()) {
            return oneMark ? DecimalMark.UNKNOWN : DecimalMark.POINT;
        }
        if (POINT_GROUPS.matcher(text).matches()) {
            return oneMark ? DecimalMark.UNKNOWN : DecimalMark.COMMA;
        }
        if (parsePlain(text.replace(',', '.')) == null) {
            return DecimalMark.UNKNOWN;
        }
        return comma < 0 ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    /** A number with no thousands marks, or null. Unlike {@link #parse}, it leaves codes like 007 and 12e3 alone. */
    public static @Nullable Datum parseUnlessCode(String text, DecimalMark mark) {
        String plain = mark.isComma() ? text.replace(',', '.') : text;
        int first = plain.startsWith("-") ? 1 : 0;
        boolean padded = plain.startsWith("0", first) && digitsEnd(plain, first) > first + 1;
        Datum number = padded || plain.startsWith("+") ? null : parsePlain(plain);
        if (number == null || digitsEnd(plain, first) == plain.length()) {
            return number;
        }
        return plain.indexOf('.') >= 0 || plain.indexOf('-', 1) >= 0 || plain.indexOf('+') >= 0 ? number : null;
    }

    /** The text without surrounding spaces, including those that do not break. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** An exact decimal as a datum: whole if it has no fraction and fits. */
    public static Datum of(BigDecimal number) {
        double nearest = number.doubleValue();
        if (Math.abs(nearest) <= 0x1p63 && nearest == Math.rint(nearest)) {
            try {
                return new Datum.Whole(number.longValueExact());
            } catch (ArithmeticException notALong) {
                return new Datum.Real(nearest);
            }
        }
        return new Datum.Real(nearest);
    }

    /** The number that 64 bits stand for if they have no sign. */
    public static Datum unsigned(long bits) {
        return bits >= 0 ? new Datum.Whole(bits) : new Datum.Huge(Long.toUnsignedString(bits));
    }

    /** Whether the digits of a number that rounds to this may still spell a 64-bit integer that the double misses. */
    static boolean mayHideLong(double nearest) {
        return Math.abs(nearest) >= Datum.Real.EXACT_BELOW && Math.abs(nearest) <= 0x1p63;
    }

    static boolean isSpace(char c) {
        return c <= ' ' ? Character.isWhitespace(c) : c >= 0xA0 && (Character.isSpaceChar(c) || c == '\uFEFF');
    }

    /** A sign, digits with at most one point, and an exponent. */
    static @Nullable Datum parsePlain(String text) {
        int start = signEnd(text, 0);
        int wholeEnd = digitsEnd(text, start);
        boolean pointed = text.startsWith(".", wholeEnd);
        int end = pointed ? digitsEnd(text, wholeEnd + 1) : wholeEnd;
        if (end - start == (pointed ? 1 : 0) || text.length() > LONGEST) {
            return null;
        }
        if (wholeEnd == text.length()) {
            try {
                return new Datum.Whole(Long.parseLong(text));
            } catch (NumberFormatException tooLarge) {
                return new Datum.Huge(text);
            }
        }
        if (end < text.length()) {
            int exponent = signEnd(text, end + 1);
            if (Character.toLowerCase(text.charAt(end)) != 'e'
                    || exponent == text.length()
                    || digitsEnd(text, exponent) < text.length()) {
                return null;
            }
        }
        double nearest = NumberInput.parseDouble(text, true);
        return mayHideLong(nearest) ? of(new BigDecimal(text)) : new Datum.Real(nearest);
    }

    /** Turns the full-width digits and marks of East Asian keyboards into ASCII. */
    private static String narrow(String text) {
        boolean wide = !text.isEmpty()
                && text.charAt(text.length() - 1) >= '\uFF10'
                && text.charAt(text.length() - 1) <= '\uFF19';
        return wide ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
    }

    private static int signEnd(String text, int from) {
        return text.startsWith("-", from) || text.startsWith("+", from) ? from + 1 : from;
    }

    private static int digitsEnd(String text, int from) {
        int end = from;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
