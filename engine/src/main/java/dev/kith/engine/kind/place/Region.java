package dev.kith.engine.kind.place;

import dev.kith.engine.slots.SortedInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A k-d tree of slots, by their places' points. A region is split in two halves, or else is a leaf. It is built anew
 * once it has had as many changes as it had members, so that no order of arrival makes the tree deep.
 *
 * <p>Copies of one place cannot be split, and make a leaf of any size: a <em>pile</em>.
 */
final class Region {
    private static final int LEAF_SIZE = 32;
    private static final int MEDIAN_SAMPLE = 63;

    /** The corners of a box around all members. It does not shrink when one leaves. */
    final double[] low = new double[Place.AXES];

    final double[] high = new double[Place.AXES];

    private final PlaceColumn places;
    private int size;
    private int changesLeft;

    /** A leaf's slots, as {@link SortedInts}. */
    private int[] members = SortedInts.empty();

    private @Nullable Halves halves;

    /** The points below the border on the axis, and the rest. */
    record Halves(int axis, double border, Region below, Region above) {
        Region of(Place place) {
            return place.along(axis) < border ? below : above;
        }

        Region without(Place place) {
            return place.along(axis) < border ? above : below;
        }
    }

    /** An empty one. */
    Region(PlaceColumn places) {
        this.places = places;
        build(new int[0], 0, 0);
    }

    int size() {
        return size;
    }

    /** Null for a leaf. */
    @Nullable
    Halves halves() {
        return halves;
    }

    /** A leaf's members are in order of slot. */
    int member(int index) {
        return SortedInts.get(members, index);
    }

    /** How many of a leaf's members come before the slot. */
    int membersBefore(int slot) {
        int found = Arrays.binarySearch(members, 1, size + 1, slot);
        return (found < 0 ? -found - 1 : found) - 1;
    }

    boolean isPile() {
        return low[0] == high[0] && low[1] == high[1] && low[2] == high[2];
    }

    /** No more than the squared chord from the place to any member. */
    double squaredChord(Place place) {
        double dx = gap(0, place.x);
        double dy = gap(1, place.y);
        double dz = gap(2, place.z);
        return dx * dx + dy * dy + dz * dz;
    }

    private double gap(int axis, double at) {
        return at < low[axis] ? low[axis] - at : at > high[axis] ? at - high[axis] : 0;
    }

    /** Adds a range of the slots, and reorders it. */
    void add(int[] slots, int from, int to) {
        if (from == to) {
            return;
        }
        enclose(slots, from, to);
        size += to - from;
        changesLeft -= to - from;
        if (changesLeft < 0 || (halves == null && !mayBeLeaf())) {
            IntArrayList all = new IntArrayList(slots, from, to - from);
            collect(all);
            build(all.elements(), 0, all.size());
        } else if (halves == null) {
            for (int i = from; i < to; i++) {
                members = SortedInts.add(members, slots[i]);
            }
        } else {
            divide(halves, slots, from, to);
        }
    }

    void remove(int slot) {
        size--;
        changesLeft--;
        if (halves == null) {
            members = SortedInts.remove(members, slot);
        } else {
            halves.of(places.place(slot)).remove(slot);
        }
    }

    /** Orders a range of any slots that have a place by the leaves that they fall in. */
    void order(int[] slots, int from, int to) {
        Halves split = halves;
        if (split != null && to - from > 1) {
            int middle = partition(split, slots, from, to);
            split.below.order(slots, from, middle);
            split.above.order(slots, middle, to);
        }
    }

    private boolean mayBeLeaf() {
        return size <= LEAF_SIZE || isPile();
    }

    private void build(int[] slots, int from, int to) {
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        enclose(slots, from, to);
        size = to - from;
        changesLeft = size;
        members = SortedInts.empty();
        halves = null;
        if (mayBeLeaf()) {
            Arrays.sort(slots, from, to);
            for (int i = from; i < to; i++) {
                members = SortedInts.add(members, slots[i]);
            }
        } else {
            int axis = widestAxis();
            Halves split = new Halves(axis, border(axis, slots, from, to), new Region(places), new Region(places));
            int middle = partition(split, slots, from, to);
            split.below.build(slots, from, middle);
            split.above.build(slots, middle, to);
            halves = split;
        }
    }

    private void divide(Halves split, int[] slots, int from, int to) {
        int middle = partition(split, slots, from, to);
        split.below.add(slots, from, middle);
        split.above.add(slots, middle, to);
    }

    private void enclose(int[] slots, int from, int to) {
        for (int i = from; i < to; i++) {
            Place place = places.place(slots[i]);
            for (int axis = 0; axis < Place.AXES; axis++) {
                low[axis] = Math.min(low[axis], place.along(axis));
                high[axis] = Math.max(high[axis], place.along(axis));
            }
        }
    }

    private void collect(IntArrayList slots) {
        Halves split = halves;
        if (split == null) {
            slots.addElements(slots.size(), members, 1, SortedInts.size(members));
        } else {
            split.below.collect(slots);
            split.above.collect(slots);
        }
    }

    private int widestAxis() {
        int widest = 0;
        for (int axis = 1; axis < Place.AXES; axis++) {
            widest = high[axis] - low[axis] > high[widest] - low[widest] ? axis : widest;
        }
        return widest;
    }

    /** About the median, and such that neither half is empty. */
    private double border(int axis, int[] slots, int from, int to) {
        double[] sample = new double[Math.min(MEDIAN_SAMPLE, to - from)];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = places.place(slots[from + (int) ((long) i * (to - from) / sample.length)])
                    .along(axis);
        }
        Arrays.sort(sample);
        return Math.max(sample[sample.length / 2], Math.nextUp(low[axis]));
    }

    /** Moves the slots below the border to the front of the range, and returns where the others start. */
    private int partition(Halves split, int[] slots, int from, int to) {
        int middle = from;
        for (int i = from; i < to; i++) {
            if (places.place(slots[i]).along(split.axis) < split.border) {
                IntArrays.swap(slots, i, middle++);
            }
        }
        return middle;
    }
}
