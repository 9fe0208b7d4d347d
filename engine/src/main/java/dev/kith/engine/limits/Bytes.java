package dev.kith.engine.limits;

import java.util.List;
import java.util.Locale;

/** A range of sizes. */
public record Bytes(long min, long max) {
    public static final Bytes NONE = new Bytes(0, 0);

    private static final List<String> UNITS = List.of("Bytes", "KiB", "MiB", "GiB", "TiB", "PiB");

    /** A size for people to read, with two or three significant digits. */
    public static String format(long bytes) {
        double size = bytes;
        int unit = 0;
        for (; size >= 1000 && unit < UNITS.size() - 1; unit++) {
            size /= 1024;
        }
        return String.format(Locale.ROOT, unit > 0 && size < 10 ? "%.1f %s" : "%.0f %s", size, UNITS.get(unit));
    }

    public Bytes plus(Bytes other) {
        return new Bytes(min + other.min, max + other.max);
    }

    public Bytes times(long count) {
        return new Bytes(min * count, max * count);
    }

    public Bytes scaled(double factor) {
        return new Bytes((long) (min * factor), (long) Math.ceil(max * factor));
    }

    /** The range as Neo4j GDS writes it. */
    @Override
    public String toString() {
        return "[" + format(min) + " ... " + format(max) + "]";
    }
}
