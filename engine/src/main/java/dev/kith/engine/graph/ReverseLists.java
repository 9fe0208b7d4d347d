package dev.kith.engine.graph;

import dev.kith.engine.slots.SortedInts;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * For each slot, all the lists that hold it. Deletes depend on these, so a hub's is never cut short. They are sorted,
 * which makes them the same whichever thread wrote first.
 */
final class ReverseLists {
    private static final int STRIPES = 1 << 13;
    private static final int BATCH = 128;

    private final AtomicIntegerArray locks = new AtomicIntegerArray(STRIPES);
    private int[][] owners = {};

    void grow(int bound) {
        int before = owners.length;
        owners = Arrays.copyOf(owners, bound);
        Arrays.fill(owners, before, bound, SortedInts.empty());
    }

    /** As {@link SortedInts}. */
    int[] of(int slot) {
        return owners[slot];
    }

    /** Empties the batch. */
    void addAll(EntryBatch batch) {
        for (int from = 0; from < batch.size; from += BATCH) {
            for (int i = from, to = fetch(batch, from); i < to; i++) {
                add(batch.slots[i], batch.owners[i]);
            }
        }
        batch.size = 0;
    }

    /** Empties the batch. */
    void removeAll(EntryBatch batch) {
        for (int from = 0; from < batch.size; from += BATCH) {
            for (int i = from, to = fetch(batch, from); i < to; i++) {
                remove(batch.slots[i], batch.owners[i]);
            }
        }
        batch.size = 0;
    }

    /** Reads one batch ahead, as {@link Offers} does, and returns where it ends. */
    private int fetch(EntryBatch batch, int from) {
        int to = Math.min(batch.size, from + BATCH);
        long sum = 0;
        for (int i = from; i < to; i++) {
            int[] set = owners[batch.slots[i]];
            sum += set[0] + set[set.length - 1];
        }
        batch.fetched = sum;
        return to;
    }

    private void add(int slot, int owner) {
        int stripe = lock(slot);
        try {
            int[] grown = SortedInts.add(owners[slot], owner);
            if (grown.length != owners[slot].length) {
                owners[slot] = grown;
            }
        } finally {
            locks.setRelease(stripe, 0);
        }
    }

    void remove(int slot, int owner) {
        int stripe = lock(slot);
        try {
            int[] shrunk = SortedInts.remove(owners[slot], owner);
            if (shrunk.length != owners[slot].length) {
                owners[slot] = shrunk;
            }
        } finally {
            locks.setRelease(stripe, 0);
        }
    }

    void clear(int slot) {
        owners[slot] = SortedInts.empty();
    }

    @SuppressWarnings("ThreadPriorityCheck") // held for nanoseconds, unless its holder has lost the core
    private int lock(int slot) {
        int stripe = slot & (STRIPES - 1);
        while (!locks.compareAndSet(stripe, 0, 1)) {
            Thread.yield();
        }
        return stripe;
    }
}
