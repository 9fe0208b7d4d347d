package dev.kith.formats.rows;

/** This package's limits, for the tests that go beyond them through whole files. */
public final class Bounds {
    public static final int SAMPLE_BYTES = TableLayout.SAMPLE_BYTES;
    public static final int MOST_ARRAYS = NpzArchive.MOST_ARRAYS;

    private Bounds() {}
}
