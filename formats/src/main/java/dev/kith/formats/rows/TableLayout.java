package dev.kith.formats.rows;

import dev.kith.formats.parse.DecimalMark;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.parse.Wording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the start of a table shows of how it was saved.
 *
 * @param headerRow how many rows stand above the header
 * @param names the header's cells, up to the last that is not empty
 * @param marks one for each name
 * @param numeric the columns in which most cells are numbers, and none is a list
 */
record TableLayout(char separator, int headerRow, List<String> names, List<DecimalMark> marks, Set<Integer> numeric) {
    static final int SAMPLE_BYTES = 1 << 19;

    private static final int SAMPLE_ROWS = 2000;
    private static final int TITLE_ROWS = 50;
    private static final List<Character> SEPARATORS = List.of(',', '\t', ';', '|');
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*+)([.,]\\d++)?");
    private static final Pattern COMMA_LIST = Pattern.compile("\\d,(\\d{1,2}|\\d{4,}),\\d");

    /** Finds the header: the first row that, split by some separator, names the id field and something else. */
    static TableLayout of(String sample, String idField) throws MalformedFileException {
        String id = Selection.fold(idField);
        List<TableLayout> candidates = new ArrayList<>();
        for (char separator : SEPARATORS) {
            List<List<String>> rows = rows(sample, separator, TITLE_ROWS, -1);
            for (int i = 0; i < rows.size(); i++) {
                candidates.add(new TableLayout(separator, i, names(rows.get(i)), List.of(), Set.of()));
            }
        }
        Comparator<TableLayout> widest = Comparator.comparingInt(layout -> -layout.names.size());
        return candidates.stream()
                .filter(layout -> layout.names.size() > 1)
                .filter(layout -> layout.names.stream().map(Selection::fold).anyMatch(id::equals))
                .min(Comparator.comparingInt(TableLayout::headerRow).thenComparing(widest))
                .orElseThrow(() -> noHeader(sample, candidates, idField))
                .withMarks(sample);
    }

    static List<String> names(List<String> header) {
        List<String> names = new ArrayList<>();
        header.forEach(cell -> names.add(NumberText.trim(cell)));
        while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        if (!names.isEmpty()) {
            names.set(0, names.get(0).replaceFirst("^#\\s*(?=\\S)", "")); // as NumPy's savetxt writes a header
        }
        return names;
    }

    private static MalformedFileException noHeader(String sample, List<TableLayout> candidates, String idField) {
        int nul = sample.indexOf(0);
        if (nul >= 0) {
            return new MalformedFileException(
                    "line " + sample.substring(0, nul + 1).lines().count() + " has a NUL character, so it is not text; "
                            + FileFormats.KNOWN);
        }
        List<String> columns = candidates.stream()
                .filter(layout ->
                        layout.names.size() > 1 && !layout.names.get(1).isEmpty())
                .min(Comparator.comparingInt(TableLayout::headerRow))
                .or(() -> candidates.stream().findFirst())
                .map(TableLayout::names)
                .orElse(List.of());
        return new MalformedFileException("no header names the id-field " + Wording.quote(idField)
                + " and another column; the columns are: " + Wording.list(columns));
    }

    private TableLayout withMarks(String sample) {
        List<List<String>> rows = rows(sample, separator, SAMPLE_ROWS, headerRow);
        List<List<String>> data = rows.subList(headerRow + 1, rows.size());
        List<Evidence> columns = new ArrayList<>();
        Set<DecimalMark> inFile = EnumSet.noneOf(DecimalMark.class);
        for (int column = 0; column < names.size(); column++) {
            columns.add(new Evidence());
        }
        for (List<String> row : data) {
            for (int column = 0; column < Math.min(row.size(), names.size()); column++) {
                columns.get(column).add(NumberText.trim(row.get(column)));
            }
        }
        columns.forEach(column -> inFile.addAll(column.shown));
        return new TableLayout(
                separator,
                headerRow,
                names,
                columns.stream().map(column -> mark(column, inFile)).toList(),
                IntStream.range(0, columns.size())
                        .filter(i -> columns.get(i).isNumeric())
                        .boxed()
                        .collect(Collectors.toSet()));
    }

    /** A column's own cells decide; if they prove nothing, the other columns and the separator do. */
    private DecimalMark mark(Evidence column, Set<DecimalMark> inFile) {
        boolean point = column.shown.contains(DecimalMark.POINT);
        if (column.shown.contains(DecimalMark.COMMA)) {
            // Between commas, a quoted "1,2" is as likely to be a list.
            return point || column.commaLists || separator == ',' ? DecimalMark.UNKNOWN : DecimalMark.COMMA;
        }
        if (point) {
            return DecimalMark.POINT;
        }
        if (inFile.contains(DecimalMark.POINT)) {
            return inFile.contains(DecimalMark.COMMA) ? DecimalMark.UNKNOWN : DecimalMark.POINT;
        }
        boolean likely = inFile.contains(DecimalMark.COMMA) || (separator == ';' && column.commas);
        return likely && separator != ',' ? DecimalMark.LIKELY_COMMA : DecimalMark.UNKNOWN;
    }

    private static final class Evidence {
        final Set<DecimalMark> shown = EnumSet.noneOf(DecimalMark.class);
        boolean commas;
        boolean commaLists;
        boolean lists;
        int numbers;
        int words;

        boolean isNumeric() {
            return numbers > words && !lists;
        }

        void add(String cell) {
            if (NUMBER.matcher(cell).matches()) {
                numbers++;
            } else if (!cell.isEmpty()) {
                words++;
                lists = lists || cell.chars().anyMatch(c -> "|;,[{".indexOf(c) >= 0);
            }
            shown.add(NumberText.markShownBy(cell));
            if (cell.indexOf(',') >= 0) {
                commas = true;
                commaLists = commaLists || COMMA_LIST.matcher(cell).find();
            }
        }
    }

    /** The sample's rows up to its first fault, which may be only that the sample ends. */
    private static List<List<String>> rows(String sample, char separator, int most, int headerRow) {
        TableRecords records =
                new TableRecords(new ByteArrayInputStream(sample.getBytes(StandardCharsets.ISO_8859_1)), separator);
        List<List<String>> rows = new ArrayList<>();
        try {
            for (List<String> cells = records.next(); !cells.isEmpty(); cells = records.next()) {
                if (rows.size() == headerRow) {
                    records.expect(cells.size());
                }
                rows.add(cells.stream().map(TextInput::preview).toList());
                if (rows.size() == most) {
                    break;
                }
            }
            return rows;
        } catch (MalformedFileException reportedWhenReached) {
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
