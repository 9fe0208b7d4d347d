package dev.kith.engine.parallel;

import it.unimi.dsi.fastutil.HashCommon;

/** Random numbers as a pure function of a seed and a key, so that no draw depends on which thread came first. */
public final class Dice {
    private Dice() {}

    /** 64 random bits, which also serve as the seed of further draws. */
    public static long roll(long seed, long key) {
        return HashCommon.murmurHash3(seed + 0x9E3779B97F4A7C15L * (key + 1));
    }

    /** From 0 up to, but not including, the bound. */
    public static int below(int bound, long seed, long key) {
        return (int) (((roll(seed, key) >>> 32) * bound) >>> 32);
    }

    /** From 0 up to, but not including, 1. */
    public static double fraction(long seed, long key) {
        return (roll(seed, key) >>> 11) * 0x1p-53;
    }

    /** Up to {@code count} of the values, none twice. */
    public static int[] sample(int[] values, int count, long seed) {
        return sample(values, values.length, count, seed);
    }

    /** The same of the first so many values: one from each of {@code count} equal stretches. */
    public static int[] sample(int[] values, int length, int count, long seed) {
        int[] sample = new int[Math.min(count, length)];
        for (int i = 0; i < sample.length; i++) {
            int from = (int) ((long) i * length / sample.length);
            int to = (int) ((i + 1L) * length / sample.length);
            sample[i] = values[from + below(to - from, seed, i)];
        }
        return sample;
    }
}
