package dev.kith.formats.parquet;

import dev.kith.formats.parse.MalformedFileException;

/** Bounds the heap that a file's open pages take together: one of each column that is read, and its dictionary. */
final class PageRoom {
    /** Most writers aim for 1 MiB, and DuckDB for 100. */
    static final int MOST_PAGE_BYTES = 256 << 20;

    private final long most = Runtime.getRuntime().maxMemory() / 2;
    private long taken;

    void take(int packed, int unpacked) throws MalformedFileException {
        if (Math.min(packed, unpacked) < 0 || Math.max(packed, unpacked) > MOST_PAGE_BYTES) {
            throw new MalformedFileException("a page claims "
                    + Integer.toUnsignedString(packed < 0 || packed > unpacked ? packed : unpacked)
                    + " bytes, and may have at most " + (MOST_PAGE_BYTES >> 20) + " MiB; write smaller row groups");
        }
        taken += unpacked;
        if (taken + packed > most) {
            throw new MalformedFileException("the pages that are read at once need more than half of the heap of "
                    + ((2 * most) >> 20) + " MiB; write smaller row groups, or raise -Xmx in JAVA_OPTS");
        }
    }

    void free(int unpacked) {
        taken -= unpacked;
    }

    void freeAll() {
        taken = 0;
    }
}
