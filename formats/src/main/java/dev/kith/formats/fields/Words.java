package dev.kith.formats.fields;

import dev.kith.engine.kind.text.Text;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a field as text. A string stands as it is: it is no list and no number, and {@code NA} may be a name. */
final class Words {
    /** How databases dump a null. */
    private static final String NULL = "\\N";

    private Words() {}

    /** The text, or null if it is missing. */
    static @Nullable Text of(Datum field) {
        String text = spelled(field);
        return text.isEmpty() || text.equals(NULL) ? null : new Text(text);
    }

    private static String spelled(Datum field) {
        Datum value = ConnectTypes.unwrapDecimal(field);
        if (value instanceof Datum.Text text) {
            return text.value();
        }
        if (value instanceof Datum.Sequence list) {
            return list.items().stream().map(Words::spelled).collect(Collectors.joining(" "));
        }
        if (value instanceof Datum.Real real) {
            return spelled(real.value());
        }
        if (value instanceof Datum.Huge huge) {
            return huge.digits();
        }
        if (value instanceof Datum.Struct || value instanceof Datum.Bytes) {
            throw new InvalidEventException(value.describe() + " is not text");
        }
        return value instanceof Datum.Blank ? "" : value.describe();
    }

    /** Where a column has gaps, pandas makes 1984.0 of the title 1984, and NaN of each gap. */
    private static String spelled(double number) {
        if (Double.isInfinite(number)) {
            return Double.toString(number);
        }
        return Double.isNaN(number)
                ? ""
                : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
