package dev.kith.engine.profile;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;

/** A set of integers and strings. The integer 3 and the string "3" are different items. */
public final class ItemSet implements Value {
    public static final ItemSet EMPTY = of();

    private final long[] integers;
    private final List<String> strings;
    private final int bytes;

    private ItemSet(long[] integers, List<String> strings, int bytes) {
        if (integers.length + strings.size() > Limits.SET_ITEMS) {
            throw new InvalidEventException(
                    "a set has at most " + Limits.SET_ITEMS + " items, not " + (integers.length + strings.size()));
        }
        this.integers = integers;
        this.strings = strings;
        this.bytes = bytes;
    }

    public static ItemSet of(long... integers) {
        return of(integers, List.of());
    }

    /** Order and repeats do not matter. */
    public static ItemSet of(long[] integers, Collection<String> strings) {
        long[] numbers = sortedDistinct(integers.clone());
        List<String> texts = strings.isEmpty() ? List.of() : List.copyOf(new TreeSet<>(strings));
        return new ItemSet(numbers, texts, bytes(numbers, texts));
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

    /**
     * This set with some items added, and then some removed; this very object if that changes nothing. Only those items
     * are looked at. The rest is copied in blocks, so a small change to a large set is quick.
     */
    public ItemSet with(ItemSet added, ItemSet removed) {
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
                bytes + bytes(gained, gainedTexts) - bytes(lost, lostTexts));
    }

    private boolean has(long item) {
        return Arrays.binarySearch(integers, item) >= 0;
    }

    private boolean has(String item) {
        return Collections.binarySearch(strings, item) >= 0;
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
        return bytes;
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
                && strings.equals(set.strings);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(integers) + strings.hashCode();
    }

    @Override
    public String toString() {
        return Arrays.toString(integers) + strings;
    }
}
