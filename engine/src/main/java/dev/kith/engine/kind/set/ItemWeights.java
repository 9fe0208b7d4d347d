package dev.kith.engine.kind.set;

import java.util.Arrays;

/** The weights of a column's sets, and the cosine of two such sets. */
final class ItemWeights {
    /** What is left of weights that cancel each other, but for rounding. */
    private static final double ROUNDING = 1e-12;

    /** By slot, in the order of its keys; empty where all are 1. */
    private float[][] weights = {};

    private double[] lengths = {};

    /** By slot: the largest weight's share of the length, without its sign. */
    private double[] peaks = {};

    void grow(int bound) {
        weights = Arrays.copyOf(weights, bound);
        lengths = Arrays.copyOf(lengths, bound);
        peaks = Arrays.copyOf(peaks, bound);
    }

    void set(int slot, int size, float[] byKey) {
        double squares = byKey.length == 0 ? size : 0;
        double largest = byKey.length == 0 ? 1 : 0;
        for (double weight : byKey) {
            squares += weight * weight;
            largest = Math.max(largest, Math.abs(weight));
        }
        weights[slot] = byKey;
        lengths[slot] = Math.sqrt(squares);
        peaks[slot] = squares == 0 ? 0 : largest / lengths[slot];
    }

    boolean areAllOne(int slot) {
        return weights[slot].length == 0;
    }

    /** No less than the cosine of sets that share so many items, and the cosine itself where all weights are 1. */
    double atMost(int a, int b, int shared) {
        return Math.min(1, shared * (peaks[a] * peaks[b]));
    }

    /** 0 where it is negative. */
    double cosine(int a, long[] keysOfA, int b, long[] keysOfB) {
        double product = 0;
        int i = 0;
        int j = 0;
        while (i < keysOfA.length && j < keysOfB.length) {
            long x = keysOfA[i];
            long y = keysOfB[j];
            if (x == y) {
                product += weight(a, i) * weight(b, j);
            }
            i += x <= y ? 1 : 0;
            j += x >= y ? 1 : 0;
        }
        double cosine = product / (lengths[a] * lengths[b]);
        return cosine > ROUNDING ? Math.min(1, cosine) : 0;
    }

    private double weight(int slot, int index) {
        return areAllOne(slot) ? 1 : weights[slot][index];
    }
}
