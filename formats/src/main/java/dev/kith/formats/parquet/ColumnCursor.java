package dev.kith.formats.parquet;

import dev.kith.formats.parse.Allowance;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.ListBuilder;
import dev.kith.formats.parse.MalformedFileException;
import java.io.UncheckedIOException;
import org.apache.commons.io.function.Uncheck;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.Type;

/** A cursor over one column's entries in a row group. An entry is a value, or stands for a null or an empty list. */
final class ColumnCursor {
    private static final int BATCH = 1024;

    private final Field field;
    private final Pages pages;
    private final Scalars.Reading scalar;
    private final byte[] repetitions = new byte[BATCH];
    private final byte[] definitions = new byte[BATCH];
    private Pages.Page page;
    private int leftInPage;

    /** The entries of the batch from here to the end are unread. There are none only at the end of the column. */
    private int next;

    private int end;

    ColumnCursor(Field field, Pages pages) {
        this.field = field;
        this.pages = pages;
        this.scalar = Scalars.of(field);
        this.page = Uncheck.get(pages::next);
        this.leftInPage = page.entries();
        pass(0);
    }

    /** The definition level of the next entry. */
    int definition() {
        if (isAtEnd()) {
            throw outOfStep();
        }
        return definitions[next];
    }

    /** The repetition level of the next entry: 0 if it starts a row, and at the end. */
    int repetition() {
        return isAtEnd() ? 0 : repetitions[next];
    }

    boolean isAtEnd() {
        return next == end;
    }

    /** Takes the next entry. */
    Datum read(Allowance allowance) {
        Datum value = definition() == field.definition() ? scalar.read(page.values(), allowance) : Datum.Blank.NULL;
        pass(1);
        return value;
    }

    boolean holdsFloats() {
        return field.element().getType() == Type.FLOAT || field.element().getType() == Type.DOUBLE;
    }

    /** Takes the entries of a list that {@link #holdsFloats}, without an object for each. */
    void readFloats(ListBuilder list) {
        do {
            if (definition() == field.definition()) {
                int count = valuesInList();
                ValuesReader values = page.values();
                list.addReals(count, field.element().getType() == Type.FLOAT ? values::readFloat : values::readDouble);
                pass(count);
            } else {
                list.add(Datum.Blank.NULL);
                pass(1);
            }
        } while (repetition() == field.repetition());
    }

    /** Steps over an entry that has no value. */
    void skipGap() {
        if (definition() == field.definition()) {
            throw outOfStep();
        }
        pass(1);
    }

    static UncheckedIOException outOfStep() {
        return new UncheckedIOException(new MalformedFileException("its columns disagree on the rows that they hold"));
    }

    /** How many entries of the batch, from the next on, are values of one list. */
    private int valuesInList() {
        int repetition = field.repetition();
        int definition = field.definition();
        int last = next + 1;
        while (last < end && repetitions[last] == repetition && definitions[last] == definition) {
            last++;
        }
        return last - next;
    }

    private void pass(int entries) {
        next += entries;
        if (next == end && (leftInPage > 0 || pages.hasNext())) {
            if (leftInPage == 0) {
                page = Uncheck.get(pages::next);
                leftInPage = page.entries();
            }
            next = 0;
            end = Math.min(BATCH, leftInPage);
            leftInPage -= end;
            page.repetitions().read(repetitions, end);
            page.definitions().read(definitions, end);
        }
    }
}
