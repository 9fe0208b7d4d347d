package dev.kith.engine.kind.set;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Value;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.limits.Texts;
import dev.kith.engine.parallel.Dice;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/**
 * A set of integers and strings. The integer 3 and the string "3" are different items. Each item has a weight, which is 1
 * unless it was given another.
 */
public final class ItemSet implements Value {
    public static final Kind KIND = new Kind(
            "SET", 's', Kind.Length.ANY, List.of(SetMetric.values()), (in, arrays) -> SetCodec.read(in), SetSizer::new);

    private static final float[] UNWEIGHTED = {};
    private static final int HEADERS = 72;
    private static final int STRING_HEADERS = 56;
    private static final int SKETCH_LENGTH = 32;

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
        return new ItemSet(numbers, texts, UNWEIGHTED, SetCodec.bytes(numbers, texts));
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
    @Override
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

    @Override
    public Object item(long key) {
        for (String item : strings) {
            if (Texts.hash(item) == key) {
                return item;
            }
        }
        return key;
    }

    /** The weights in the order of these {@link #keys}; empty unless the set {@link #isWeighted}. */
    float[] weightsOf(long[] keys) {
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
        if (isEmpty() && removed.isEmpty()) {
            return added.isEmpty() ? this : added;
        }
        long[] gained = where(added.integers, item -> !has(item) && !removed.has(item));
        long[] lost = where(removed.integers, this::has);
        List<String> gainedTexts = where(added.strings, item -> !has(item) && !removed.has(item));
        List<String> lostTexts = where(removed.strings, this::has);
        if (gained.length + lost.length + gainedTexts.size() + lostTexts.size() == 0) {
            return this;
        }
        return new ItemSet(
                Splices.of(integers, gained, lost),
                Splices.of(strings, gainedTexts, lostTexts),
                UNWEIGHTED,
                bytes + SetCodec.bytes(gained, gainedTexts) - SetCodec.bytes(lost, lostTexts));
    }

    /** A stream would cost more than the rest of a small patch. */
    private static long[] where(long[] items, LongPredicate test) {
        long[] kept = new long[items.length];
        int count = 0;
        for (long item : items) {
            if (test.test(item)) {
                kept[count++] = item;
            }
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }

    private static List<String> where(List<String> items, Predicate<String> test) {
        return items.isEmpty() ? items : items.stream().filter(test).toList();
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
    public Kind kind() {
        return KIND;
    }

    @Override
    public boolean isEmpty() {
        return size() == 0;
    }

    @Override
    public void write(ByteBuffer out) {
        SetCodec.write(this, out);
    }

    @Override
    public int bytes() {
        return bytes + Float.BYTES * weights.length;
    }

    @Override
    public int heapBytes() {
        int heap = HEADERS + Long.BYTES * size() + 2 * Float.BYTES * weights.length;
        for (String item : strings) {
            heap += STRING_HEADERS + item.length();
        }
        return heap;
    }

    /** For each item, a posting's entry and a share of the posting itself. */
    @Override
    public int indexBytes() {
        return 16 * size();
    }

    /** Weights make it a map, or pairs where there are integers: as a map's keys, those would be read as strings. */
    @Override
    public Object plain() {
        List<Object> items = new ArrayList<>(size());
        Arrays.stream(integers).forEach(items::add);
        items.addAll(strings);
        if (!isWeighted()) {
            return items;
        }
        Map<Object, Float> byItem = new LinkedHashMap<>();
        for (int i = 0; i < weights.length; i++) {
            byItem.put(items.get(i), weights[i]);
        }
        return integers.length == 0
                ? byItem
                : items.stream().map(item -> List.of(item, byItem.get(item))).toList();
    }

    @Override
    public float[] sketch() {
        return sketchOf(keys());
    }

    /** A random projection: each item adds a vector of random signs, so sets that share items point the same way. */
    public static float[] sketchOf(long[] keys) {
        float[] sum = new float[SKETCH_LENGTH];
        float step = (float) (1 / Math.sqrt(keys.length));
        for (long key : keys) {
            long signs = Dice.roll(0, key);
            for (int d = 0; d < sum.length; d++) {
                sum[d] += (signs >>> d & 1) == 0 ? step : -step;
            }
        }
        return sum;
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
