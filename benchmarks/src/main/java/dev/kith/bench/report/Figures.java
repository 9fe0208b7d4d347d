package dev.kith.bench.report;

import java.util.Locale;

/** Writes numbers the same way in every table and locale. NaN, a figure that was not measured, is a dash. */
public final class Figures {
    private static final String MISSING = "–";

    private Figures() {}

    /** Three significant digits, or all the digits before the point. */
    public static String number(double value) {
        return format(value >= 99.95 ? "%,.0f" : value >= 9.995 ? "%.1f" : "%.2f", value);
    }

    public static String count(double value) {
        return format("%,.0f", value);
    }

    public static String recall(double value) {
        return format("%.4f", value);
    }

    public static String times(double ratio) {
        return format(ratio >= 9.995 ? "%.1f×" : "%.2f×", ratio);
    }

    public static String percent(double share) {
        return format("%.1f%%", 100 * share);
    }

    public static String megabytes(double bytes) {
        return format("%,.1f", bytes / 1e6);
    }

    public static String tiny(double value) {
        return format("%.1e", value);
    }

    static boolean isFigure(String cell) {
        return cell.equals(MISSING) || cell.matches("\\d[\\d,.e+-]*[×%]?");
    }

    private static String format(String pattern, double value) {
        return Double.isNaN(value) ? MISSING : String.format(Locale.ROOT, pattern, value);
    }
}
