package dev.kith.formats.fields;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.JsonWriter;

/** Turns a field into an attribute: text, a number, a boolean or a list of them, kept as its JSON. */
public final class Attributes {
    private Attributes() {}

    public static String json(Datum field) {
        Datum value = field instanceof Datum.Sequence list
                ? new Datum.Items(list.items().stream().map(Attributes::single).toList())
                : single(field);
        return new String(JsonWriter.write(value), UTF_8);
    }

    private static Datum single(Datum field) {
        Datum value = ConnectTypes.unwrapDecimal(field);
        if (value instanceof Datum.Struct || value instanceof Datum.Sequence || value instanceof Datum.Bytes) {
            throw new InvalidEventException("an attribute is text, a number, a boolean or a list of them, and cannot"
                    + " hold " + value.describe());
        }
        if (value instanceof Datum.Text text) {
            Names.wellFormed(text.value());
        }
        return value instanceof Datum.Real real && !Double.isFinite(real.value()) ? Datum.Blank.NULL : value;
    }
}
