package dev.kith.engine.profile;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;

/**
 * A set of integers and strings. The integer 3 and the string "3" are different items. Each item has a weight, which is 1
 * unless it was given another.
 */
public final class ItemSet implements Value {
    private static final float[] UNWEIGHTED = {};

    public static final ItemSet EMPTY = of();

    private final long[] integers;
    private final List<String> strings;
    private final float[] weights;

    /** Without the weights. */
    private final int bytes;

    private ItemSet(long[] integers, List<String> strings, float[] weights, int bytes) {
        if (integers.length + strings.size() > Limits.SET_ITEMS) {
            throw new InvalidEventException(
                    "a set has at most " + Limits.SET_ITEMS + " items, not " + (integers.length + strings.size()));
        }
        this.integers = integers;
        this.strings = strings;
        this.weights = weights;
        this.bytes = bytes;
    }

    public static ItemSet of(long... integers) {
        return of(integers, List.of());
    }

    /** Order and repeats do not matter. */
    public static ItemSet of(long[] integers, Collection<String> strings) {
        long[] numbers = sortedDistinct(integers.clone());
        List<String> texts = strings.isEmpty() ? List.of() : List.copyOf(new TreeSet<>(strings));
        return new ItemSet(numbers, texts, UNWEIGHTED, bytes(numbers, texts));
    }

    /**
     * These items with other weights. It takes the array over.
     *
     * @param weights one for each item in the order of {@link #indexOf}, or none to weigh all as 1
     */
    public ItemSet weighted(float[] weights) {
        boolean plain = true;
        for (float weight : weights) {
            if (!Float.isFinite(weight)) {
                throw new InvalidEventException("a weight must be a finite number within float32, not " + weight);
            }
            plain &= weight == 1;
        }
        return plain && !isWeighted() ? this : new ItemSet(integers, strings, plain ? UNWEIGHTED : weights, bytes);
    }

    /** Whether any item weighs other than 1. */
    public boolean isWeighted() {
        return weights.length > 0;
    }

    /** The set's own array, to be read only; empty unless it {@link #isWeighted}. */
    public float[] weights() {
        return weights;
    }

    public float weightAt(int index) {
        return isWeighted() ? weights[index] : 1;
    }

    /** The item's place, among the integers and then the strings; negative if the set lacks it. */
    public int indexOf(long item) {
        return Arrays.binarySearch(integers, item);
    }

    public int indexOf(String item) {
        int index = Collections.binarySearch(strings, item);
        return index < 0 ? index : integers.length + index;
    }

    /** The set's own array, ascending, to be read only. */
    public long[] integers() {
        return integers;
    }

    /** The strings, ascending. */
    public List<String> strings() {
        return strings;
    }

    public int size() {
        return integers.length + strings.size();
    }

    /** One ascending 64-bit key per item, to be read only: an integer is its own key, and a string is hashed. */
    public long[] keys() {
        if (strings.isEmpty()) {
            return integers;
        }
        long[] keys = Arrays.copyOf(integers, size());
        for (int i = 0; i < strings.size(); i++) {
            keys[integers.length + i] = Texts.hash(strings.get(i));
        }
        return sortedDistinct(keys);
    }

    /** The weights in the order of these {@link #keys}; empty unless the set {@link #isWeighted}. */
    public float[] weightsOf(long[] keys) {
        if (!isWeighted() || strings.isEmpty()) {
            return weights;
        }
        float[] byKey = new float[keys.length];
        for (int i = 0; i < weights.length; i++) {
            long key = i < integers.length ? integers[i] : Texts.hash(strings.get(i - integers.length));
            byKey[Arrays.binarySearch(keys, key)] = weights[i];
        }
        return byKey;
    }

    /**
     * This set with some items added, and then some removed; this very object if that changes nothing. An item that
     * is added again takes its new weight.
     */
    public ItemSet with(ItemSet added, ItemSet removed) {
        ItemSet items = spliced(added, removed);
        if (!isWeighted() && !added.isWeighted()) {
            return items;
        }
        float[] merged = new float[items.size()];
        copyWeights(items, merged);
        added.copyWeights(items, merged);
        ItemSet result = items.weighted(merged);
        return result.equals(this) ? this : result;
    }

    /** Puts the weights of the items that the other set has too in their places there. */
    private void copyWeights(ItemSet other, float[] into) {
        for (int i = 0; i < size(); i++) {
            int index =
                    i < integers.length ? other.indexOf(integers[i]) : other.indexOf(strings.get(i - integers.length));
            if (index >= 0) {
                into[index] = weightAt(i);
            }
        }
    }

    /** Only the given items are looked at. The rest is copied in blocks, so a small change to a large set is quick. */
    private ItemSet spliced(ItemSet added, ItemSet removed) {
        long[] gained = Arrays.stream(added.integers)
                .filter(item -> !has(item) && !removed.has(item))
                .toArray();
        long[] lost = Arrays.stream(removed.integers).filter(this::has).toArray();
        List<String> gainedTexts = added.strings.stream()
                .filter(item -> !has(item) && !removed.has(item))
                .toList();
        List<String> lostTexts = removed.strings.stream().filter(this::has).toList();
        if (gained.length + lost.length + gainedTexts.size() + lostTexts.size() == 0) {
            return this;
        }
        return new ItemSet(
                Splices.of(integers, gained, lost),
                Splices.of(strings, gainedTexts, lostTexts),
                UNWEIGHTED,
                bytes + bytes(gained, gainedTexts) - bytes(lost, lostTexts));
    }

    private boolean has(long item) {
        return indexOf(item) >= 0;
    }

    private boolean has(String item) {
        return indexOf(item) >= 0;
    }

    private static long[] sortedDistinct(long[] items) {
        Arrays.sort(items);
        int distinct = 0;
        for (int i = 0; i < items.length; i++) {
            if (i == 0 || items[i] != items[i - 1]) {
                items[distinct++] = items[i];
            }
        }
        return distinct == items.length ? items : Arrays.copyOf(items, distinct);
    }

    @Override
    public Metric.Kind kind() {
        return Metric.Kind.SET;
    }

    @Override
    public int bytes() {
        return bytes + Float.BYTES * weights.length;
    }

    private static int bytes(long[] integers, List<String> strings) {
        int bytes = Texts.storedBytes(strings);
        for (long item : integers) {
            long zigZag = (item << 1) ^ (item >> 63);
            bytes += (70 - Long.numberOfLeadingZeros(zigZag | 1)) / 7;
        }
        return bytes;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ItemSet set
                && bytes == set.bytes
                && Arrays.equals(integers, set.integers)
                && strings.equals(set.strings)
                && Arrays.equals(weights, set.weights);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * Arrays.hashCode(integers) + strings.hashCode()) + Arrays.hashCode(weights);
    }

    @Override
    public String toString() {
        return Arrays.toString(integers) + strings + (isWeighted() ? Arrays.toString(weights) : "");
    }
}
