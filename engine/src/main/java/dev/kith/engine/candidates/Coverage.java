package dev.kith.engine.candidates;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Which cells each query has scanned, so that neither a join nor a wider search scores those pairs again. */
public final class Coverage {
    private static final long[] NONE = {};

    private final IntArrayList queries = new IntArrayList();
    private long[][] scanned = {};

    /** Starts a record for each query that has none. */
    public void track(int[] slots, int cells) {
        int before = scanned.length;
        int bound = Arrays.stream(slots).max().orElse(-1) + 1;
        if (bound > before) {
            scanned = Arrays.copyOf(scanned, bound + bound / 4);
            Arrays.fill(scanned, before, scanned.length, NONE);
        }
        for (int slot : slots) {
            if (scanned[slot].length == 0) {
                scanned[slot] = new long[cells / Long.SIZE + 1];
                queries.add(slot);
            }
        }
    }

    /** Notes a scan, if the query has a record. Returns whether it is not known to have been made before. */
    public boolean add(int query, int cell) {
        if (query >= scanned.length || scanned[query].length == 0) {
            return true;
        }
        long word = scanned[query][cell / Long.SIZE];
        scanned[query][cell / Long.SIZE] = word | 1L << cell;
        return (word & 1L << cell) == 0;
    }

    public boolean contains(int query, int cell) {
        if (query >= scanned.length || cell == Cells.NOWHERE) {
            return false;
        }
        long[] words = scanned[query];
        return words.length > 0 && (words[cell / Long.SIZE] & 1L << cell) != 0;
    }

    /** Moves the other slots to the front, and returns their number. It does not branch on what it has to wait for. */
    int dropThoseThatScanned(int cell, int[] slots, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            long[] words = slots[i] < scanned.length ? scanned[slots[i]] : NONE;
            slots[kept] = slots[i];
            kept += words.length == 0 ? 1 : (int) (~words[cell / Long.SIZE] >>> cell) & 1;
        }
        return kept;
    }

    public void clear() {
        queries.forEach(query -> scanned[query] = NONE);
        queries.clear();
        queries.trim(1024);
    }
}
