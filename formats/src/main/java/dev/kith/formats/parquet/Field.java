package dev.kith.formats.parquet;

import dev.kith.engine.limits.Limits;
import dev.kith.formats.parse.MalformedFileException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;

/**
 * A node of a file's schema.
 *
 * @param definition the least definition level at which the field has a value
 * @param repetition the repetition level that continues the innermost list at or above the field
 * @param column the number of its first column in a row group
 */
record Field(SchemaElement element, int definition, int repetition, int column, List<Field> children) {
    static final int MOST_FIELDS = 100_000;

    /** The root of the tree that the footer lists depth first. */
    static Field tree(List<SchemaElement> elements) throws MalformedFileException {
        if (elements.size() > MOST_FIELDS) {
            throw new MalformedFileException("a schema has at most " + MOST_FIELDS + " fields");
        }
        return read(elements.iterator(), 0, 0, 0, 0);
    }

    String name() {
        return element.getName();
    }

    boolean isColumn() {
        return children.isEmpty() && element.isSetType();
    }

    boolean isRepeated() {
        return element.getRepetition_type() == FieldRepetitionType.REPEATED;
    }

    boolean isList() {
        return wrapsRepeated() && is(LogicalType._Fields.LIST, ConvertedType.LIST);
    }

    boolean isMap() {
        return wrapsRepeated()
                && children.get(0).children.size() == 2
                && is(LogicalType._Fields.MAP, ConvertedType.MAP, ConvertedType.MAP_KEY_VALUE);
    }

    /** Whether the field has this annotation, in its present form or in one of the older ones. */
    boolean is(LogicalType._Fields logical, ConvertedType... older) {
        return (element.isSetLogicalType() && element.getLogicalType().getSetField() == logical)
                || (element.isSetConverted_type() && List.of(older).contains(element.getConverted_type()));
    }

    int columns() {
        return isColumn() ? 1 : children.stream().mapToInt(Field::columns).sum();
    }

    private boolean wrapsRepeated() {
        return children.size() == 1 && children.get(0).isRepeated();
    }

    private static Field read(Iterator<SchemaElement> elements, int depth, int above, int lists, int column)
            throws MalformedFileException {
        if (!elements.hasNext()) {
            throw MalformedFileException.damaged("its schema", null);
        }
        if (depth > Limits.NESTING) {
            throw new MalformedFileException("its schema is nested more than " + Limits.NESTING + " deep");
        }
        SchemaElement element = elements.next();
        FieldRepetitionType kind = depth == 0 ? FieldRepetitionType.REQUIRED : element.getRepetition_type();
        int definition = above + (kind == FieldRepetitionType.REQUIRED ? 0 : 1);
        int repetition = lists + (kind == FieldRepetitionType.REPEATED ? 1 : 0);
        List<Field> children = new ArrayList<>();
        for (int next = column; children.size() < element.getNum_children(); ) {
            Field child = read(elements, depth + 1, definition, repetition, next);
            children.add(child);
            next += child.columns();
        }
        return new Field(element, definition, repetition, column, children);
    }
}
