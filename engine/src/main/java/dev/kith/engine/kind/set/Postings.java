package dev.kith.engine.kind.set;

import dev.kith.engine.slots.SortedInts;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;

/**
 * For each item, the slots that have it, and its {@linkplain ItemWeights#relative weight} in each.
 *
 * <p>A set that changes is removed and then added again, with mostly the same items. So a removal waits for the next
 * {@link #add}, which touches only the postings of the items that differ.
 */
final class Postings {
    private static final Posted NOTHING = new Posted(new long[0], ItemWeights.ONES);

    private final SetColumn sets;
    private final Long2ObjectOpenHashMap<int[]> slots = new Long2ObjectOpenHashMap<>();

    /** In the order of the slots, for the items that have had a weight other than 1. */
    private final Long2ObjectOpenHashMap<float[]> weights = new Long2ObjectOpenHashMap<>();

    private Int2ObjectMap<Posted> removed = new Int2ObjectOpenHashMap<>();
    private int size;
    private int bound;
    private int longest;

    /** One slot's part of the postings. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Posted(long[] keys, float[] weights) {}

    Postings(SetColumn sets) {
        this.sets = sets;
        slots.defaultReturnValue(SortedInts.empty());
        weights.defaultReturnValue(ItemWeights.ONES);
    }

    /** As {@link SortedInts}, to be read only. */
    int[] slotsOf(long key) {
        return slots.get(key);
    }

    /** In the order of {@link #slotsOf}, to be read only; empty if all are 1. */
    float[] weightsOf(long key) {
        return weights.isEmpty() ? ItemWeights.ONES : weights.get(key);
    }

    /** The number of sets. */
    int size() {
        return size;
    }

    /** Every slot is below this. */
    int bound() {
        return bound;
    }

    /** No posting has ever been longer. */
    int longest() {
        return longest;
    }

    void remove(int slot) {
        removed.put(slot, posted(slot));
        size--;
    }

    void add(int[] added) {
        boolean anyRemoved = !removed.isEmpty();
        for (int slot : added) {
            bound = Math.max(bound, slot + 1);
            Posted before = removed.remove(slot);
            change(slot, before == null ? NOTHING : before, posted(slot));
        }
        size += added.length;
        if (anyRemoved) {
            removed.int2ObjectEntrySet().forEach(gone -> change(gone.getIntKey(), gone.getValue(), NOTHING));
            removed = new Int2ObjectOpenHashMap<>();
        }
    }

    private Posted posted(int slot) {
        ItemWeights all = sets.weights();
        return new Posted(sets.keys(slot), all == null ? ItemWeights.ONES : all.relative(slot));
    }

    private void change(int slot, Posted before, Posted after) {
        int i = 0;
        for (int j = 0; j < after.keys.length; j++) {
            long key = after.keys[j];
            while (i < before.keys.length && before.keys[i] < key) {
                drop(before.keys[i++], slot);
            }
            double weight = ItemWeights.at(after.weights, j);
            double weightBefore = 1;
            if (i < before.keys.length && before.keys[i] == key) {
                weightBefore = ItemWeights.at(before.weights, i++);
            } else {
                insert(key, slot);
            }
            if (weight != weightBefore) {
                weigh(key, slot, (float) weight);
            }
        }
        while (i < before.keys.length) {
            drop(before.keys[i++], slot);
        }
    }

    /** With a weight of 1. */
    private void insert(long key, int slot) {
        int[] before = slots.get(key);
        int[] posting = SortedInts.add(before, slot);
        if (posting.length != before.length) {
            slots.put(key, posting);
        }
        longest = Math.max(longest, SortedInts.size(posting));
        float[] held = weightsOf(key);
        if (held.length > 0) {
            int at = SortedInts.indexOf(posting, slot);
            held = resized(key, held, posting);
            System.arraycopy(held, at, held, at + 1, SortedInts.size(posting) - 1 - at);
            held[at] = 1;
        }
    }

    private void weigh(long key, int slot, float weight) {
        int[] posting = slots.get(key);
        float[] held = weightsOf(key);
        if (held.length == 0) {
            held = resized(key, held, posting);
            Arrays.fill(held, 1);
        }
        held[SortedInts.indexOf(posting, slot)] = weight;
    }

    private void drop(long key, int slot) {
        int[] posting = slots.get(key);
        if (SortedInts.size(posting) == 1) {
            slots.remove(key);
            weights.remove(key);
            return;
        }
        float[] held = weightsOf(key);
        if (held.length > 0) {
            int at = SortedInts.indexOf(posting, slot);
            System.arraycopy(held, at + 1, held, at, SortedInts.size(posting) - 1 - at);
        }
        int[] rest = SortedInts.remove(posting, slot);
        slots.put(key, rest);
        if (held.length > 0) {
            resized(key, held, rest);
        }
    }

    /** Gives an item's weights as much room as its slots have. */
    private float[] resized(long key, float[] held, int[] posting) {
        if (held.length == posting.length) {
            return held;
        }
        float[] copy = Arrays.copyOf(held, posting.length);
        weights.put(key, copy);
        return copy;
    }
}
