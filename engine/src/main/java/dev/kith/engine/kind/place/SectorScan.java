package dev.kith.engine.kind.place;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * One worker's search for all the nodes that may list a query, or be listed by it.
 *
 * <p>Take two nodes in one of the query's {@link Sectors}. The one that is farther from the query is nearer to the other
 * than to the query. So beyond as many targets as fill a list, no node of that sector lists the query, and the query
 * lists none. That is the sector's <em>reach</em>. Of the copies of one place, those with the lower slots count as nearer.
 */
final class SectorScan {
    private final PlaceColumn places;

    /** By sector: the nearest targets so far, nearest first, with their squared chords. */
    private int[][] nearest = new int[Sectors.NUMBERS][0];

    private double[][] chords = new double[Sectors.NUMBERS][0];
    private final int[] counts = new int[Sectors.NUMBERS];

    /** By sector, as a squared chord. */
    private final double[] reach = new double[Sectors.NUMBERS];

    private final IntArrayList copies = new IntArrayList();
    private int query;
    private int capacity;

    SectorScan(PlaceColumn places) {
        this.places = places;
    }

    /** Finds how far the query reaches among the targets, where lists have this capacity. */
    void measure(int query, int capacity, Region targets) {
        this.query = query;
        this.capacity = capacity;
        if (nearest[0].length < capacity) {
            nearest = new int[Sectors.NUMBERS][capacity];
            chords = new double[Sectors.NUMBERS][capacity];
        }
        Arrays.fill(counts, 0);
        Arrays.fill(reach, Double.POSITIVE_INFINITY);
        copies.clear();
        Place at = places.place(query);
        Sectors sectors = new Sectors(at);
        walk(targets, at, sectors, leaf -> narrow(leaf, at, sectors));
    }

    /** The targets within the reach that was measured last. */
    void forEachTarget(IntConsumer candidate) {
        copies.forEach(candidate);
        for (int rank = 0; rank < capacity; rank++) { // the nearest first, as they raise the floors most
            for (int sector = 0; sector < Sectors.NUMBERS; sector++) {
                if (rank < counts[sector]) {
                    candidate.accept(nearest[sector][rank]);
                }
            }
        }
    }

    /** The members of another tree within that reach. */
    void forEachIn(Region others, IntConsumer candidate) {
        Place at = places.place(query);
        Sectors sectors = new Sectors(at);
        walk(others, at, sectors, leaf -> {
            for (int i = 0; i < leaf.size(); i++) {
                Place place = places.place(leaf.member(i));
                if (at.squaredChord(place) < reach[sectors.of(place)]) {
                    candidate.accept(leaf.member(i));
                }
            }
        });
    }

    /** Visits the leaves that are within reach, starting with the one that the place falls in. */
    private void walk(Region region, Place at, Sectors sectors, Consumer<Region> visitor) {
        if (region.size() == 0 || !isWithinReach(region, region.squaredChord(at), sectors)) {
            return;
        }
        Region.Halves halves = region.halves();
        if (halves == null) {
            visitor.accept(region);
        } else {
            walk(halves.of(at), at, sectors, visitor);
            walk(halves.without(at), at, sectors, visitor);
        }
    }

    private boolean isWithinReach(Region region, double squaredChord, Sectors sectors) {
        int open = 0;
        for (int sector = 1; sector < Sectors.NUMBERS - 1; sector++) {
            open |= (squaredChord < reach[sector] ? 1 : 0) << sector;
        }
        return open != 0 && (squaredChord == 0 || (open & sectors.touchedBy(region)) != 0);
    }

    /** Of a pile, no more count than fill a list: to either side of the query if it lies there, and else the first. */
    private void narrow(Region leaf, Place at, Sectors sectors) {
        int from = 0;
        int to = leaf.size();
        if (leaf.isPile()) {
            int middle = leaf.squaredChord(at) == 0 ? leaf.membersBefore(query) : 0;
            from = Math.max(0, middle - capacity);
            to = Math.min(to, middle + capacity + 1);
        }
        int copiesBefore = 0;
        for (int i = from; i < to; i++) {
            int slot = leaf.member(i);
            Place place = places.place(slot);
            double squaredChord = at.squaredChord(place);
            if (squaredChord > 0) {
                keepIfNear(slot, squaredChord, sectors.of(place));
            } else if (slot != query) {
                copies.add(slot);
                copiesBefore += slot < query ? 1 : 0;
            }
        }
        if (copiesBefore >= capacity) {
            Arrays.fill(reach, 0);
        }
    }

    private void keepIfNear(int slot, double squaredChord, int sector) {
        if (squaredChord >= reach[sector]) {
            return;
        }
        int[] slots = nearest[sector];
        double[] theirChords = chords[sector];
        counts[sector] = Math.min(capacity, counts[sector] + 1);
        int at = counts[sector] - 1;
        for (; at > 0 && theirChords[at - 1] > squaredChord; at--) {
            slots[at] = slots[at - 1];
            theirChords[at] = theirChords[at - 1];
        }
        slots[at] = slot;
        theirChords[at] = squaredChord;
        if (counts[sector] == capacity) {
            reach[sector] = theirChords[capacity - 1];
        }
    }
}
