package dev.kith.engine.graph;

import java.util.Arrays;

/**
 * One worker's offers, made in batches.
 *
 * <p>An offer spends most of its time waiting for memory, and its lock keeps the processor from running ahead to the
 * next one. So a batch first reads all its lists in a plain loop, where those waits overlap, and only then writes.
 */
public final class Offers {
    private static final int BATCH = 128;

    private final NeighborLists lists;
    private final EntryBatch evicted = new EntryBatch();
    private int[] owners = new int[BATCH];
    private long[] entries = new long[BATCH];
    private int size;

    @SuppressWarnings("UnusedVariable") // keeps the JIT from dropping the reads
    private long fetched;

    public Offers(NeighborLists lists) {
        this.lists = lists;
    }

    /** Leaves the lists as they are until {@link #make}. */
    public void add(int owner, int slot, float score) {
        if (size == owners.length) {
            owners = Arrays.copyOf(owners, 2 * size);
            entries = Arrays.copyOf(entries, 2 * size);
        }
        owners[size] = owner;
        entries[size++] = Entry.of(slot, score);
    }

    public void make() {
        for (int from = 0; from < size; from += BATCH) {
            int to = Math.min(size, from + BATCH);
            long sum = 0;
            for (int i = from; i < to; i++) {
                sum += lists.fetch(owners[i]);
            }
            fetched = sum;
            lists.place(owners, entries, from, to, evicted);
        }
        size = 0;
    }
}
