package dev.kith.formats.parquet;

import dev.kith.formats.data.Allowance;
import dev.kith.formats.data.Datum;
import dev.kith.formats.data.ListBuilder;
import java.io.UncheckedIOException;
import org.apache.parquet.VersionParser.ParsedVersion;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/** A cursor over one column's entries in a row group. An entry is a value, or stands for a null or an empty list. */
final class Column {
    /** Without a writer's version, the library would take each file for one with an old bug. */
    private static final ParsedVersion ANY_WRITER = new ParsedVersion("any", null, null);

    private final Field field;
    private final ColumnReader reader;
    private final Scalars.Reading scalar;
    private long left;

    Column(Field field, Pages pages) {
        Type type = field.element().getType();
        PrimitiveTypeName name =
                type == Type.BYTE_ARRAY ? PrimitiveTypeName.BINARY : PrimitiveTypeName.valueOf(type.name());
        ColumnDescriptor descriptor = new ColumnDescriptor(
                new String[] {field.name()},
                new PrimitiveType(Repetition.OPTIONAL, name, field.element().getType_length(), field.name()),
                field.repetition(),
                field.definition());
        this.field = field;
        this.reader = new ColumnReaderImpl(descriptor, pages, new PrimitiveConverter() {}, ANY_WRITER);
        this.scalar = Scalars.of(field);
        this.left = pages.getTotalValueCount();
    }

    /** The definition level of the next entry. */
    int definition() {
        return reader.getCurrentDefinitionLevel();
    }

    /** The repetition level of the next entry: 0 if it starts a row, and at the end. */
    int repetition() {
        return reader.getCurrentRepetitionLevel();
    }

    boolean isAtEnd() {
        return left == 0;
    }

    /** Takes the next entry. */
    Datum read(Allowance allowance) {
        Datum value = definition() < field.definition() ? Datum.Blank.NULL : scalar.read(reader, allowance);
        pass();
        return value;
    }

    boolean holdsFloats() {
        return field.element().getType() == Type.FLOAT || field.element().getType() == Type.DOUBLE;
    }

    /** Takes the entries of a list that {@link #holdsFloats}, without an object for each. */
    void readFloats(ListBuilder list) {
        boolean single = field.element().getType() == Type.FLOAT;
        do {
            if (definition() < field.definition()) {
                list.add(Datum.Blank.NULL);
            } else {
                list.addReal(single ? reader.getFloat() : reader.getDouble());
            }
            pass();
        } while (repetition() == field.repetition());
    }

    /** Steps over an entry that has no value. */
    void skipGap() {
        if (definition() == field.definition()) {
            throw outOfStep();
        }
        pass();
    }

    static UncheckedIOException outOfStep() {
        return new UncheckedIOException(new ParquetException("its columns disagree on the rows that they hold"));
    }

    private void pass() {
        if (left-- == 0) {
            throw outOfStep();
        }
        reader.consume();
    }
}
