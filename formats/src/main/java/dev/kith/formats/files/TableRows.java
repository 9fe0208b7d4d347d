package dev.kith.formats.files;

import dev.kith.engine.profile.InvalidEventException;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.data.Datum;
import dev.kith.formats.data.DecimalMark;
import dev.kith.formats.data.JsonWriter;
import dev.kith.formats.data.ListText;
import dev.kith.formats.data.NumberText;
import dev.kith.formats.data.Selection;
import dev.kith.formats.data.Wording;
import dev.kith.formats.events.EventSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** CSV and TSV, with the separator, header and decimal marks that {@link TableLayout} finds. */
final class TableRows implements Rows {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum");

    private final TextInput text;
    private final TableLayout layout;
    private final List<TableColumn> columns;
    private final RowLimiter limiter;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private long line;
    private boolean total;
    private List<String> header = List.of();
    private List<String> cells = List.of();

    TableRows(TextInput text, EventSettings settings, @Nullable ProfileSchema schema) throws IOException {
        this.text = text;
        this.layout = TableLayout.of(Formats.peek(text.bytes(), TableLayout.SAMPLE_BYTES), settings.idField());
        this.columns = TableColumn.of(layout, settings, schema);
        this.limiter = new RowLimiter(text.bytes(), layout.separator());
        this.parser = CSVParser.parse(limiter, TableLayout.format(layout.separator()));
        this.records = parser.iterator();
        for (int row = 0; row <= layout.headerRow() && nextRecord(); row++) {
            header = cells;
        }
    }

    @Override
    public boolean advance() throws IOException {
        limiter.startRow();
        while (nextRecord()) {
            boolean comment = cells.size() == 1 && cells.get(0).startsWith("#");
            if (!comment && !cells.equals(header) && !cells.stream().allMatch(TableRows::isBlank)) {
                total = TOTAL.matcher(cells.get(0)).matches();
                return true;
            }
        }
        if (total) {
            LoggerFactory.getLogger(TableRows.class)
                    .warn(
                            "The last row of {} looks like a total, but counts as a node; delete it if it is none",
                            text.name());
        }
        return false;
    }

    @Override
    public String position() {
        return "line " + line;
    }

    @Override
    public Datum parse(Selection selection) {
        int width = layout.names().size();
        List<String> row = filled(cells) > width ? withListsRejoined(cells) : cells;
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
        boolean list = local || ListText.isBracketed(value) || value.contains("|");
        return list && ListText.parse(value, cell.mark()) instanceof Datum.Numbers numbers ? numbers : cell;
    }

    private boolean nextRecord() throws IOException {
        line = parser.getCurrentLineNumber() + 1;
        limiter.startRecord();
        try {
            boolean found = records.hasNext();
            cells = found ? List.of(records.next().values()) : List.of();
            return found;
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new MalformedFileException("a quote is never closed", e);
            }
            throw e.getCause();
        }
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
