package dev.kith.formats.rows;

import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.JsonWriter;
import dev.kith.formats.parse.Selection;
import java.io.Closeable;
import java.io.IOException;

/**
 * A cursor over one format's rows. A fault in one row is an {@code InvalidEventException}, after which the next row
 * can be read; an {@link IOException} is the end.
 */
public interface Rows extends Closeable {
    /** The most bytes of text in a row: room for the largest profile, spelled out, before and after an update. */
    int ROW_BYTES = 8 << 20;

    static String rowTooLong() {
        return "a row has at most " + (ROW_BYTES >> 20) + " MiB";
    }

    static String onlyWhiteSpace() {
        return "there is nothing but white space for " + (ROW_BYTES >> 20) + " MiB";
    }

    /** Moves to the next row, if there is one. */
    boolean advance() throws IOException;

    /** Where the cursor is, such as "line 3". */
    String position();

    /** Parses the row; called once for each. */
    Datum parse(Selection selection) throws IOException;

    /** Whether a look ahead has shown single numbers in most of this field's values. */
    default boolean hasMostlyNumbers(String field) {
        return false;
    }

    /** Whether the rows are JSON already, so that {@link #toJson} needs no field parsed. */
    default boolean isJson() {
        return false;
    }

    /** The row as JSON, given all that {@link #parse} found in it. */
    default byte[] toJson(Datum parsed) {
        return JsonWriter.write(parsed);
    }

    /** Frees what the cursor holds besides its stream. */
    @Override
    default void close() throws IOException {}
}
