package dev.kith.formats.fields;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.DecimalMark;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.Wording;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Objects;

/**
 * What a {@link Condition} compares a field with.
 *
 * @param quoted whether it was written in quotes, which keep {@code null} a word
 */
record Operand(String text, boolean quoted) {
    boolean isNull() {
        return !quoted && text.equalsIgnoreCase("null");
    }

    /** Numbers match by value, but codes such as 007 only as written. */
    boolean matches(Datum field) {
        Datum value = ConnectTypes.unwrapDecimal(field);
        Datum wanted = NumberText.parseUnlessCode(text, DecimalMark.POINT);
        if (value instanceof Datum.Flag flag) {
            return text.equalsIgnoreCase(Boolean.toString(flag.value())) || text.equals(flag.value() ? "1" : "0");
        }
        if (value instanceof Datum.Text word) {
            String trimmed = NumberText.trim(word.value());
            boolean truth = text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
            if (truth ? text.equalsIgnoreCase(trimmed) : text.equals(trimmed) || text.equals(word.value())) {
                return true;
            }
            if (wanted != null) {
                ConnectTypes.refuseBareDecimal(word);
            }
            Datum number = NumberText.parseUnlessCode(trimmed, word.mark());
            return wanted != null && number != null && order(number, wanted) == 0;
        }
        if (value instanceof Datum.Struct || value instanceof Datum.Bytes) {
            throw incomparable(value);
        }
        return wanted != null && isNumber(value) && order(value, wanted) == 0;
    }

    /** Below 0 if the field's value is less than this: as numbers, else as instants, else as text. */
    int orderOf(Datum field) {
        Datum value = ConnectTypes.unwrapDecimal(field);
        Datum bound = NumberText.parse(text, DecimalMark.POINT);
        if (value instanceof Datum.Text word) {
            String trimmed = NumberText.trim(word.value());
            if (bound == null) {
                Instant time = ConnectTypes.instant(trimmed);
                Instant limit = ConnectTypes.instant(text);
                return time != null && limit != null ? time.compareTo(limit) : trimmed.compareTo(text);
            }
            ConnectTypes.refuseBareDecimal(word);
            value = Objects.requireNonNullElse(NumberText.parse(trimmed, word.mark()), value);
        }
        if (bound == null || !isNumber(value)) {
            throw incomparable(value);
        }
        return order(value, bound);
    }

    @Override
    public String toString() {
        return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private InvalidEventException incomparable(Datum value) {
        return new InvalidEventException(value.describe() + " cannot be compared with " + Wording.quote(text));
    }

    private static boolean isNumber(Datum value) {
        return value instanceof Datum.Whole || value instanceof Datum.Real || value instanceof Datum.Huge;
    }

    /** Integers compare exactly. A fraction from a float32 column equals the bound that rounds to it, as 4.1 does. */
    private static int order(Datum number, Datum bound) {
        if (!(number instanceof Datum.Real) && !(bound instanceof Datum.Real)) {
            return integer(number).compareTo(integer(bound));
        }
        double value = Values.nearest(number);
        double limit = Values.nearest(bound);
        boolean same = value == limit || (value != Math.rint(value) && value == (float) limit);
        return same ? 0 : Double.compare(value, limit);
    }

    private static BigInteger integer(Datum number) {
        return number instanceof Datum.Huge huge
                ? new BigInteger(huge.digits())
                : BigInteger.valueOf(((Datum.Whole) number).value());
    }
}
