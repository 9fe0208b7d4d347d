package dev.kith.engine.graph;

import java.util.Arrays;

/** Entries, each with the list that it entered or left, on their way to the reverse lists. */
final class EntryBatch {
    int[] owners = new int[16];
    int[] slots = new int[16];
    int size;

    /** Keeps the JIT from dropping the reads that only bring memory into cache. */
    long fetched;

    void add(int owner, int slot) {
        if (size == owners.length) {
            owners = Arrays.copyOf(owners, 2 * size);
            slots = Arrays.copyOf(slots, 2 * size);
        }
        owners[size] = owner;
        slots[size++] = slot;
    }
}
