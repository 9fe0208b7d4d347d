package dev.kith.engine.kind.vector;

import dev.kith.engine.slots.Slots;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Which cells each query has scanned, so that neither a join nor a wider search scores those pairs again. The cells must
 * stay as they are until it is cleared.
 */
public final class Coverage {
    private final IntArrayList queries = new IntArrayList();

    /** By slot: where its record starts. The record at 0 stays empty, and stands for all slots without one. */
    private int[] starts = {};

    /** The records, with one bit for each cell, after one for {@link Cells#NOWHERE} that is never set. */
    private long[] words = {};

    /** Starts a record for each query that has none. */
    public void track(int[] slots, int cells) {
        int bound = Slots.bound(slots);
        if (bound > starts.length) {
            starts = Arrays.copyOf(starts, bound + bound / 4);
        }
        int length = (cells + 1) / Long.SIZE + 1;
        for (int slot : slots) {
            if (starts[slot] == 0) {
                queries.add(slot);
                starts[slot] = queries.size() * length;
            }
        }
        int needed = Math.multiplyExact(queries.size() + 1, length);
        if (needed > words.length) {
            words = Arrays.copyOf(words, needed);
        }
    }

    /** Notes a scan, if the query has a record. Returns whether it is not known to have been made before. */
    public boolean add(int query, int cell) {
        int start = startOf(query);
        if (start == 0) {
            return true;
        }
        boolean isNew = bit(start, cell) == 0;
        words[start + ((cell + 1) >>> 6)] |= 1L << (cell + 1);
        return isNew;
    }

    public boolean contains(int query, int cell) {
        return !isEmpty() && scanned(query, cell) == 1;
    }

    boolean isEmpty() {
        return queries.isEmpty();
    }

    /** 1 or 0, for loops that must not branch on what they wait for. Some query must have a record. */
    int scanned(int query, int cell) {
        return bit(startOf(query), cell);
    }

    private int startOf(int query) {
        return query < starts.length ? starts[query] : 0;
    }

    private int bit(int start, int cell) {
        return (int) (words[start + ((cell + 1) >>> 6)] >>> (cell + 1)) & 1;
    }

    public void clear() {
        words = new long[0];
        queries.forEach(query -> starts[query] = 0);
        queries.clear();
        queries.trim(1024);
    }
}
