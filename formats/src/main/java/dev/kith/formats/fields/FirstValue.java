package dev.kith.formats.fields;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.DecimalMark;
import dev.kith.formats.parse.ListText;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.Scraps;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the kind of a property that names no metric from its first value, and refuses to guess. */
final class FirstValue {
    /**
     * An amount such as $5, 12% or 3 kg, a number in another script's digits, or a spreadsheet's error. As a word, it
     * would turn numbers into tags.
     */
    private static final Pattern NEARLY_A_NUMBER =
            Pattern.compile("-?\\p{Sc} ?-?\\d[\\d.,]*|-?\\d[\\d.,]*( ?[%\\p{Sc}]| \\p{L}{1,3})|#[A-Z/0]+[!?]"
                    + "|-?[\\p{Nd}&&\\D][\\p{Nd}\\p{Po}]*");

    private static final String NAME_IT = " name the metric in node-properties";

    private FirstValue() {}

    static Kind kindOf(Datum first) {
        Datum field = Values.unwrapped(ConnectTypes.unwrapVectorText(first));
        PackedVector packed = PackedVector.in(field);
        if (packed != null && (packed.isEvident() || field instanceof Datum.Bytes)) {
            return FloatVector.KIND;
        }
        if (packed != null && packed.isLong()) {
            throw new InvalidEventException(field.describe()
                    + " looks like Base64, but is no vector of little-endian float32 or float64; if it is a word,"
                    + NAME_IT);
        }
        if (field instanceof Datum.Text text) {
            return kindOfText(text);
        }
        if (field instanceof Datum.Sequence list) {
            return kindOfList(list.items());
        }
        return field instanceof Datum.Struct record && VectorRecords.isVector(record) ? FloatVector.KIND : Scalar.KIND;
    }

    private static Kind kindOfText(Datum.Text text) {
        String trimmed = NumberText.trim(text.value());
        if (NumberText.parse(trimmed, text.mark()) != null) {
            boolean commas = trimmed.contains(",")
                    && !trimmed.contains(".")
                    && !text.mark().isComma();
            if (!trimmed.endsWith(")") && (commas || trimmed.contains(" "))) {
                throw ambiguous(text, "a list");
            }
            return Scalar.KIND;
        }
        if (NEARLY_A_NUMBER.matcher(trimmed).matches()) {
            throw ambiguous(text, "a word");
        }
        Kind kind = kindOfList(ListText.parse(trimmed, text.mark()).items());
        if (kind.equals(ItemSet.KIND) && Scraps.lookLikeVector(trimmed)) {
            throw new InvalidEventException(
                    text.describe() + " looks like a vector, but not all of it is numbers; if it is a set," + NAME_IT);
        }
        return kind;
    }

    /** A decimal point makes a vector, also in a list whose numbers are all in quotes. */
    private static Kind kindOfList(List<Datum> items) {
        boolean pointed = false;
        boolean words = false;
        for (Datum item : items) {
            if (item instanceof Datum.Real) {
                return FloatVector.KIND;
            }
            if (item instanceof Datum.Text text) {
                Datum number = NumberText.parseUnlessCode(text.value(), DecimalMark.POINT);
                pointed = pointed || number instanceof Datum.Real;
                words = words || number == null;
            }
        }
        return pointed && !words ? FloatVector.KIND : ItemSet.KIND;
    }

    private static InvalidEventException ambiguous(Datum.Text text, String other) {
        return new InvalidEventException(text.describe() + " could be a number or " + other + ";" + NAME_IT);
    }
}
