package dev.kith.formats.parquet;

import dev.kith.formats.parse.Allowance;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.ListBuilder;
import dev.kith.formats.parse.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Puts the rows of a row group together from its columns, by their levels (Melnik et al., "Dremel", 2010). Only the
 * selected columns are opened.
 */
final class Assembly {
    private static final Part SKIPPED = allowance -> Datum.Blank.SKIPPED;

    private final Function<Field, ColumnCursor> opener;
    private final List<ColumnCursor> columns = new ArrayList<>();
    private final Part row;

    /** Reads one occurrence of a field. */
    private interface Part {
        Datum read(Allowance allowance);
    }

    Assembly(Field root, Selection selection, Function<Field, ColumnCursor> opener) {
        this.opener = opener;
        this.row = struct(root, selection);
    }

    Datum.Struct read() {
        Datum.Struct fields = (Datum.Struct) row.read(new Allowance());
        for (ColumnCursor column : columns) {
            if (column.repetition() != 0) {
                throw ColumnCursor.outOfStep();
            }
        }
        return fields;
    }

    void expectEnd() {
        if (!columns.stream().allMatch(ColumnCursor::isAtEnd)) {
            throw ColumnCursor.outOfStep();
        }
    }

    private Part part(Field field, Selection selection) {
        if (field.isRepeated()) {
            return list(field, field);
        }
        int first = columns.size();
        Part present = present(field, selection);
        if (field.isColumn()) {
            return present;
        }
        List<ColumnCursor> below = openedSince(first);
        return below.isEmpty()
                ? SKIPPED
                : allowance -> skipsGap(field, below) ? Datum.Blank.NULL : present.read(allowance);
    }

    private Part present(Field field, Selection selection) {
        if (field.isColumn()) {
            ColumnCursor column = opener.apply(field);
            columns.add(column);
            return column::read;
        }
        if (field.isList()) {
            return list(field.children().get(0), itemOf(field));
        }
        if (field.isMap()) {
            Field entry = field.children().get(0);
            Part entries = list(entry, entry);
            return allowance -> byKey(entries.read(allowance));
        }
        return struct(field, selection);
    }

    private Part struct(Field field, Selection selection) {
        Map<String, Part> parts = new LinkedHashMap<>();
        for (Field child : field.children()) {
            Selection within = selection.within(child.name());
            if (!parts.containsKey(child.name())) {
                parts.put(child.name(), within == null ? SKIPPED : part(child, within));
            }
        }
        return allowance -> {
            allowance.spendObject(64L * parts.size());
            Map<String, Datum> fields = new LinkedHashMap<>();
            parts.forEach((name, part) -> fields.put(name, part.read(allowance)));
            return new Datum.Struct(fields);
        };
    }

    private Part list(Field repeated, Field item) {
        int first = columns.size();
        Part items = item.isRepeated() ? present(item, Selection.ALL) : part(item, Selection.ALL);
        List<ColumnCursor> below = openedSince(first);
        if (below.isEmpty()) {
            return SKIPPED;
        }
        ColumnCursor leading = below.get(0);
        boolean floats = item.isColumn() && leading.holdsFloats();
        return allowance -> {
            ListBuilder list = new ListBuilder(allowance);
            if (skipsGap(repeated, below)) {
                return list.build();
            }
            if (floats) {
                leading.readFloats(list);
            } else {
                do {
                    list.add(items.read(allowance));
                } while (leading.repetition() == repeated.repetition());
            }
            return list.build();
        };
    }

    /** Older writers repeat the item itself, where the standard wraps it in a group. */
    private static Field itemOf(Field list) {
        Field repeated = list.children().get(0);
        boolean wraps = repeated.children().size() == 1
                && !repeated.children().get(0).isRepeated()
                && !repeated.name().equals("array")
                && !repeated.name().equals(list.name() + "_tuple");
        return wraps ? repeated.children().get(0) : repeated;
    }

    /** If the field is null or empty, takes the entry that says so from each of its columns. */
    private static boolean skipsGap(Field field, List<ColumnCursor> below) {
        boolean gap = below.get(0).definition() < field.definition();
        if (gap) {
            below.forEach(ColumnCursor::skipGap);
        }
        return gap;
    }

    private static Datum byKey(Datum entries) {
        Map<String, Datum> fields = new LinkedHashMap<>();
        for (Datum entry : ((Datum.Sequence) entries).items()) {
            List<Datum> pair = List.copyOf(((Datum.Struct) entry).fields().values());
            fields.put(
                    pair.get(0) instanceof Datum.Text key
                            ? key.value()
                            : pair.get(0).describe(),
                    pair.get(1));
        }
        return new Datum.Struct(fields);
    }

    private List<ColumnCursor> openedSince(int first) {
        return List.copyOf(columns.subList(first, columns.size()));
    }
}
