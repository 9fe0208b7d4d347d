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

    /** Notes that the batch's entries have entered their lists, or left them, and empties it. */
    void update(EntryBatch batch, boolean entered) {
        for (int from = 0; from < batch.size; from += BATCH) {
            for (int i = from, to = fetch(batch, from); i < to; i++) {
                update(batch.slots[i], batch.owners[i], entered);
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

    void update(int slot, int owner, boolean entered) {
        int stripe = lock(slot);
        try {
            int[] after = entered ? SortedInts.add(owners[slot], owner) : SortedInts.remove(owners[slot], owner);
            if (after.length != owners[slot].length) {
                owners[slot] = after;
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
