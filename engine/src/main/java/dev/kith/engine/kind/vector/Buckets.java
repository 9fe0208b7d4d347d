package dev.kith.engine.kind.vector;

import java.util.Arrays;

/** Slots grouped by a small number, each group in the order given: a counting sort. */
final class Buckets {
    private final int[] starts;
    private final int[] slots;

    private Buckets(int[] starts, int[] slots) {
        this.starts = starts;
        this.slots = slots;
    }

    /** Puts each slot into one bucket. */
    static Buckets of(int count, int[] slots, int[] buckets) {
        int[] starts = new int[count + 2];
        for (int bucket : buckets) {
            starts[bucket + 2]++;
        }
        int[] sorted = new int[accumulate(starts)];
        for (int i = 0; i < slots.length; i++) {
            sorted[starts[buckets[i] + 1]++] = slots[i];
        }
        return new Buckets(starts, sorted);
    }

    /** Puts each slot into several buckets. */
    static Buckets of(int count, int[] slots, int[][] buckets) {
        int[] starts = new int[count + 2];
        for (int[] ofSlot : buckets) {
            for (int bucket : ofSlot) {
                starts[bucket + 2]++;
            }
        }
        int[] sorted = new int[accumulate(starts)];
        for (int i = 0; i < slots.length; i++) {
            for (int bucket : buckets[i]) {
                sorted[starts[bucket + 1]++] = slots[i];
            }
        }
        return new Buckets(starts, sorted);
    }

    private static int accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
        return counts[counts.length - 1];
    }

    int count() {
        return starts.length - 2;
    }

    int start(int bucket) {
        return starts[bucket];
    }

    int end(int bucket) {
        return starts[bucket + 1];
    }

    /** All buckets, one after the other, to be read only. */
    int[] slots() {
        return slots;
    }

    int[] copyOf(int bucket) {
        return Arrays.copyOfRange(slots, start(bucket), end(bucket));
    }
}
