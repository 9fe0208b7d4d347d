package dev.kith.engine.kind.set;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;

/** The few most promising of many slots. */
final class Shortlist {
    /** Each entry is a promise's bits and then a slot. */
    private final LongHeapPriorityQueue leastFirst = new LongHeapPriorityQueue();

    private int room;
    private float bar;

    /** It must be empty. */
    void open(int length) {
        room = length;
        bar = length == 0 ? Float.POSITIVE_INFINITY : 0;
    }

    void consider(int slot, float promise) {
        if (promise > bar) {
            enter(slot, promise);
        }
    }

    private void enter(int slot, float promise) {
        if (leastFirst.size() == room) {
            leastFirst.dequeueLong();
        }
        leastFirst.enqueue((long) Float.floatToRawIntBits(promise) << Integer.SIZE | slot);
        if (leastFirst.size() == room) {
            bar = Float.intBitsToFloat((int) (leastFirst.firstLong() >>> Integer.SIZE));
        }
    }

    /** Moves the slots out, the least promising first. */
    void drainTo(IntList slots) {
        while (!leastFirst.isEmpty()) {
            slots.add((int) leastFirst.dequeueLong());
        }
    }
}
