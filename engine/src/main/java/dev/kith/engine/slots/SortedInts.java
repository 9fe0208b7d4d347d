package dev.kith.engine.slots;

import java.util.Arrays;

/** A set of ints in one bare array: its size, then its members in ascending order. There are millions of these. */
public final class SortedInts {
    private static final int[] EMPTY = {0};

    private SortedInts() {}

    public static int[] empty() {
        return EMPTY;
    }

    public static int size(int[] set) {
        return set[0];
    }

    public static int get(int[] set, int index) {
        return set[index + 1];
    }

    public static boolean contains(int[] set, int value) {
        return Arrays.binarySearch(set, 1, set[0] + 1, value) >= 0;
    }

    /** The place of a value that is in the set. */
    public static int indexOf(int[] set, int value) {
        return Arrays.binarySearch(set, 1, set[0] + 1, value) - 1;
    }

    /** Adds a value that is not in the set, and returns the array to use from now on. */
    public static int[] add(int[] set, int value) {
        int size = set[0];
        int[] grown = size + 1 < set.length ? set : Arrays.copyOf(set, (size + size / 3 + 5) & ~1);
        int at = size == 0 || set[size] < value ? size + 1 : -Arrays.binarySearch(set, 1, size + 1, value) - 1;
        System.arraycopy(grown, at, grown, at + 1, size + 1 - at);
        grown[at] = value;
        grown[0] = size + 1;
        return grown;
    }

    /** Removes a value that is in the set, and returns the array to use from now on. */
    public static int[] remove(int[] set, int value) {
        int size = set[0];
        int at = Arrays.binarySearch(set, 1, size + 1, value);
        System.arraycopy(set, at + 1, set, at, size - at);
        set[0] = size - 1;
        if (size == 1) {
            return EMPTY;
        }
        return set.length > 2 * size + 8 ? Arrays.copyOf(set, size + size / 4 + 2) : set;
    }
}
