package dev.kith.formats.rows;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.DecimalMark;
import dev.kith.formats.parse.JsonWriter;
import dev.kith.formats.parse.ListText;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.parse.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** CSV and TSV, with the separator, header and decimal marks that {@link TableLayout} finds. */
final class TableRows implements Rows {
    private static final Logger LOG = LoggerFactory.getLogger(TableRows.class);

    private final TextInput text;
    private final TableLayout layout;
    private final List<TableColumn> columns;
    private final TableRecords records;
    private final Totals totals;
    private boolean total;
    private List<String> header = List.of();
    private List<String> cells = List.of();

    TableRows(TextInput text, TableLayout layout, EventSettings settings, @Nullable ProfileSchema schema)
            throws IOException {
        this.text = text;
        this.layout = layout;
        this.columns = TableColumn.of(layout, settings, schema);
        this.totals = new Totals(layout);
        this.records = new TableRecords(text.bytes(), layout.separator());
        for (int row = 0; row <= layout.headerRow() && nextRecord(); row++) {
            header = cells;
        }
        records.expect(header.size());
    }

    @Override
    public boolean advance() throws IOException {
        for (long skipped = 0; nextRecord(); skipped += records.length()) {
            if (skipped > ROW_BYTES) {
                throw new MalformedFileException("there are nothing but empty rows for " + (ROW_BYTES >> 20) + " MiB");
            }
            boolean comment = cells.size() == 1 && TextInput.isComment(cells.get(0));
            if (comment || cells.equals(header) || cells.stream().allMatch(TableRows::isBlank)) {
                continue;
            }
            if (!totals.endWith(cells)) {
                total = Totals.isLabelled(cells);
                return true;
            }
            LOG.warn("{}, {} is the total of the rows above it, and is left out", text.name(), position());
        }
        if (total) {
            LOG.warn(
                    "The last row of {} looks like a total, but counts as a node; delete it if it is none",
                    text.name());
        }
        if (records.strayQuoteLine() > 0) {
            LOG.warn(
                    "{}, line {}: a quote opens a cell but does not close it, so it is read as part of the text",
                    text.name(),
                    records.strayQuoteLine());
        }
        return false;
    }

    @Override
    public String position() {
        return "line " + records.line();
    }

    @Override
    public boolean hasMostlyNumbers(String field) {
        return columns.stream()
                .anyMatch(column ->
                        column.name().equals(field) && layout.numeric().contains(column.index()));
    }

    @Override
    public Datum parse(Selection selection) {
        int width = layout.names().size();
        List<String> row = filled(cells) > width ? withListsRejoined(cells) : cells;
        if (row.size() < width || filled(row) > width) {
            row.forEach(TableRows::refuseNul);
        }
        if (row.size() < width) {
            throw new InvalidEventException(
                    "the row has " + row.size() + " of the header's " + width + " cells, and ends before the column "
                            + Wording.quote(layout.names().get(row.size())));
        }
        if (filled(row) > width) {
            throw new InvalidEventException("the row has " + filled(row) + " cells and the header " + width
                    + "; a cell that holds the separator needs quotes");
        }
        Map<String, Datum> fields = new LinkedHashMap<>();
        for (TableColumn column : columns) {
            refuseNul(row.get(column.index()));
            fields.put(column.name(), new Datum.Text(text.decode(row.get(column.index())), column.mark()));
        }
        return new Datum.Struct(fields);
    }

    /** Cells become numbers and lists where that means the same under every metric. The service reads the rest. */
    @Override
    public byte[] toJson(Datum parsed) {
        Map<String, Datum> fields = new LinkedHashMap<>(((Datum.Struct) parsed).fields());
        for (TableColumn column : columns) {
            if (!column.holdsNames() && fields.get(column.name()) instanceof Datum.Text cell) {
                try {
                    fields.put(column.name(), typed(cell));
                } catch (InvalidEventException e) {
                    throw new InvalidEventException(Wording.shorten(column.name()) + ": " + e.getMessage(), e);
                }
            }
        }
        return JsonWriter.write(new Datum.Struct(fields));
    }

    private static Datum typed(Datum.Text cell) {
        String value = NumberText.trim(cell.value());
        if (value.isEmpty()) {
            return Datum.Blank.NULL;
        }
        // Only here is it known that a comma or a point in this cell is not what it would be in JSON.
        boolean local = cell.mark().isComma() && (value.contains(",") || value.contains("."));
        Datum number =
                local ? NumberText.parse(value, cell.mark()) : NumberText.parseUnlessCode(value, DecimalMark.POINT);
        if (number instanceof Datum.Whole || (number instanceof Datum.Real real && Double.isFinite(real.value()))) {
            return number;
        }
        try {
            boolean list = local || ListText.isBracketed(value) || value.contains("|");
            return list && ListText.parse(value, cell.mark()) instanceof Datum.Numbers numbers ? numbers : cell;
        } catch (InvalidEventException noList) {
            return cell; // the service refuses it, if it needs the column
        }
    }

    private static void refuseNul(String cell) {
        if (cell.indexOf(0) >= 0) {
            throw new InvalidEventException("the row has a NUL character; is the file damaged?");
        }
    }

    private boolean nextRecord() throws IOException {
        cells = records.next();
        return !cells.isEmpty();
    }

    /** Puts a bracketed list together again that was typed without quotes and fell apart at its commas. */
    private List<String> withListsRejoined(List<String> pieces) {
        List<String> row = new ArrayList<>();
        for (int first = 0; first < pieces.size(); ) {
            int last = first;
            if (pieces.get(first).startsWith("[") || pieces.get(first).startsWith("{")) {
                String closing = pieces.get(first).startsWith("[") ? "]" : "}";
                while (last < pieces.size() && !pieces.get(last).contains(closing)) {
                    last++;
                }
            }
            if (last == pieces.size()) {
                return pieces;
            }
            row.add(String.join(String.valueOf(layout.separator()), pieces.subList(first, last + 1)));
            first = last + 1;
        }
        return row;
    }

    /** The number of cells up to the last that is not empty. */
    private static int filled(List<String> row) {
        int count = row.size();
        while (count > 0 && isBlank(row.get(count - 1))) {
            count--;
        }
        return count;
    }

    private static boolean isBlank(String cell) {
        return cell.isBlank() || cell.equals("\32"); // the end-of-file mark of DOS
    }
}
