package dev.kith.engine.kind.set;

import dev.kith.engine.kind.Rarities;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A column's sets as sparse vectors. An item's component is its weight, times its rarity if the metric takes those. */
final class ItemWeights {
    /** Stands for weights or rarities that are all 1. */
    static final float[] ONES = {};

    /** By slot, in the order of its keys. */
    private float[][] weights = {};

    /** Apart from the weights, so that no rounding keeps those of equally rare items from cancelling. */
    private float[][] squaredRarities = {};

    private double[] lengths = {};

    /** By slot: the largest component's share of the length, without its sign. */
    private double[] peaks = {};

    /** By slot: the largest weight, without its sign, over the length. */
    private float[] scales = {};

    void grow(int bound) {
        weights = Arrays.copyOf(weights, bound);
        squaredRarities = Arrays.copyOf(squaredRarities, bound);
        lengths = Arrays.copyOf(lengths, bound);
        peaks = Arrays.copyOf(peaks, bound);
        scales = Arrays.copyOf(scales, bound);
    }

    void set(int slot, long[] keys, float[] byKey, @Nullable Rarities rarities) {
        weights[slot] = byKey;
        squaredRarities[slot] = rarities == null || keys.length == 0 ? ONES : squared(rarities, keys);
        double squares = 0;
        double largestSquare = 0;
        for (int i = 0; i < keys.length; i++) {
            double square = product(slot, i, slot, i);
            squares += square;
            largestSquare = square > largestSquare ? square : largestSquare;
        }
        lengths[slot] = Math.sqrt(squares);
        peaks[slot] = squares == 0 ? 0 : Math.sqrt(largestSquare) / lengths[slot];
        scales[slot] = squares == 0 ? 0 : (float) (largest(byKey) / lengths[slot]);
    }

    private static float[] squared(Rarities rarities, long[] keys) {
        float[] squares = new float[keys.length];
        for (int i = 0; i < keys.length; i++) {
            double rarity = rarities.of(keys[i]);
            squares[i] = (float) (rarity * rarity);
        }
        return squares;
    }

    private static float largest(float[] weights) {
        float largest = weights.length == 0 ? 1 : Float.MIN_VALUE;
        for (float weight : weights) {
            largest = Math.max(largest, Math.abs(weight));
        }
        return largest;
    }

    float[] of(int slot) {
        return weights[slot];
    }

    /** Whether every component is 1. */
    boolean areAllOne(int slot) {
        return weights[slot].length == 0 && squaredRarities[slot].length == 0;
    }

    /** No less than the cosine of sets that share so many items, and the cosine itself where all components are 1. */
    double atMost(int a, int b, int shared) {
        return Math.min(1, shared * (peaks[a] * peaks[b]));
    }

    /** What one item, at these places among the keys of two sets, adds to their inner product. */
    double product(int a, int inA, int b, int inB) {
        return at(weights[a], inA) * at(weights[b], inB) * at(squaredRarities[a], inA);
    }

    double length(int slot) {
        return lengths[slot];
    }

    /**
     * The slot's weights over the largest of them, which is what postings hold: those are then the same under any
     * rarities. A cosine is the sum of the query's {@link #factor} times this over the shared items, times {@link #scale}.
     */
    float[] relative(int slot) {
        float[] relative = weights[slot].length == 0 ? ONES : weights[slot].clone();
        float largest = largest(relative);
        for (int i = 0; i < relative.length; i++) {
            relative[i] /= largest;
        }
        return relative;
    }

    double factor(int query, int index) {
        return lengths[query] == 0 ? 0 : at(weights[query], index) * at(squaredRarities[query], index) / lengths[query];
    }

    /** Without their signs. */
    double factorSum(int query, int items) {
        double sum = 0;
        for (int i = 0; i < items; i++) {
            sum += Math.abs(factor(query, i));
        }
        return sum;
    }

    float scale(int slot) {
        return scales[slot];
    }

    static double at(float[] numbers, int index) {
        return numbers.length == 0 ? 1 : numbers[index];
    }
}
