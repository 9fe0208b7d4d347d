package dev.kith.engine.slots;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Arrays of slots. Streams would do the same, but give the JIT far more to compile in a short run. */
public final class Slots {
    private Slots() {}

    /** Those that pass the test, in their order. */
    public static int[] where(int[] slots, IntPredicate test) {
        int[] kept = new int[slots.length];
        int count = 0;
        for (int slot : slots) {
            if (test.test(slot)) {
                kept[count++] = slot;
            }
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }

    /** The set's members, ascending. */
    public static int[] of(BitSet set) {
        int[] slots = new int[set.cardinality()];
        int slot = -1;
        for (int i = 0; i < slots.length; i++) {
            slot = set.nextSetBit(slot + 1);
            slots[i] = slot;
        }
        return slots;
    }

    /** The least number that all the slots are below. */
    public static int bound(int[] slots) {
        int bound = 0;
        for (int slot : slots) {
            bound = Math.max(bound, slot + 1);
        }
        return bound;
    }
}
