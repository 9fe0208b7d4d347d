package dev.kith.engine.graph;

/**
 * One entry of a list, packed into a long: 32 bits of score, 4 of generation and 28 of slot.
 *
 * <p>The generation names the commit that took the entry in, and is 0 before that. Generations come round again, which
 * at worst makes a join look at an old edge once more.
 */
final class Entry {
    private static final int SLOT_BITS = 28;

    static final int MAX_SLOT = (1 << SLOT_BITS) - 1;
    static final int GENERATIONS = 15;

    private Entry() {}

    static long of(int slot, float score) {
        return (long) Float.floatToRawIntBits(score) << Integer.SIZE | slot;
    }

    static long committed(long entry, int generation) {
        return entry | (long) generation << SLOT_BITS;
    }

    static int slot(long entry) {
        return (int) entry & MAX_SLOT;
    }

    static float score(long entry) {
        return Float.intBitsToFloat((int) (entry >>> Integer.SIZE));
    }

    static int generation(long entry) {
        return (int) entry >>> SLOT_BITS;
    }
}
