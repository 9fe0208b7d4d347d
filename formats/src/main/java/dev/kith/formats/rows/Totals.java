package dev.kith.formats.rows;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.NumberText;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a spreadsheet's row of totals from a node called Total, by whether its numbers add up. */
final class Totals {
    private static final Pattern LABEL = Pattern.compile("(?i)(grand )?totals?:?|sum");
    private static final int MOST_COLUMNS = 4;

    /** No spreadsheet has more. */
    private static final int MOST_ROWS = 1 << 20;

    private final TableLayout layout;
    private final int[] columns;
    private final double[] sums;
    private int rows;

    Totals(TableLayout layout) {
        this.layout = layout;
        this.columns = layout.numeric().stream()
                .mapToInt(Integer::intValue)
                .filter(column -> column > 0)
                .sorted()
                .limit(MOST_COLUMNS)
                .toArray();
        this.sums = new double[columns.length];
    }

    static boolean isLabelled(List<String> row) {
        return LABEL.matcher(row.get(0)).matches();
    }

    /** Whether the row sums up those before it. If not, it is added to them. */
    boolean endWith(List<String> row) {
        if (rows == MOST_ROWS) {
            return false;
        }
        boolean labelled = rows > 1 && isLabelled(row);
        for (int i = 0; labelled && i < columns.length; i++) {
            if (sums[i] != 0 && Math.abs(number(row, columns[i]) / sums[i] - 1) < 1e-6) {
                return true;
            }
        }
        for (int i = 0; i < columns.length; i++) {
            sums[i] += number(row, columns[i]);
        }
        rows++;
        return false;
    }

    /** As in a spreadsheet's sum, a cell without a number counts as 0. */
    private double number(List<String> row, int column) {
        try {
            Datum number = column < row.size()
                    ? NumberText.parse(
                            TextInput.preview(row.get(column)), layout.marks().get(column))
                    : null;
            if (number instanceof Datum.Whole whole) {
                return (double) whole.value();
            }
            return number instanceof Datum.Real real ? real.value() : 0;
        } catch (InvalidEventException ambiguous) {
            return 0;
        }
    }
}
