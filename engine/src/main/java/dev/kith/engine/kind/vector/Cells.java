package dev.kith.engine.kind.vector;

import dev.kith.engine.kind.vector.Clustering.Group;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.slots.Slots;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps vectors in cells around centroids. A cell that overflows is split, and one that has emptied out is dissolved,
 * so the cells follow data that drifts.
 */
final class Cells {
    static final int NOWHERE = -1;

    private final VectorColumn vectors;
    private final Workers workers;
    private final Clustering clustering;
    private final int largest;
    private final List<Cell> cells = new ArrayList<>();

    /** By slot: its cell's number. */
    private int[] homes = {};

    private int size;
    private @Nullable Centroids centroids;

    /** Its block holds its members' vectors, in their order, once {@link #add} has returned. */
    static final class Cell {
        final Block block;
        final IntArrayList members = new IntArrayList();
        private int peak;

        Cell(float[] centroid) {
            this.block = new Block(centroid);
        }
    }

    Cells(VectorColumn vectors, int largest, Workers workers, long seed) {
        this.vectors = vectors;
        this.workers = workers;
        this.clustering = new Clustering(vectors, workers, seed);
        this.largest = largest;
    }

    int size() {
        return size;
    }

    int count() {
        return cells.size();
    }

    Cell get(int number) {
        return cells.get(number);
    }

    /** The number of the slot's cell, or {@link #NOWHERE}. */
    int homeOf(int slot) {
        return slot < homes.length ? homes[slot] : NOWHERE;
    }

    /** There must be a cell. */
    Centroids centroids() {
        if (centroids == null) {
            centroids = new Centroids(
                    cells.stream().map(cell -> cell.block.origin()).toList(), workers);
        }
        return centroids;
    }

    /** Adds slots, which may be none, and sets right whatever the removals since the last call left. */
    void add(int[] slots) {
        int before = homes.length;
        int bound = Slots.bound(slots);
        if (bound > before) {
            homes = Arrays.copyOf(homes, bound + bound / 4);
            Arrays.fill(homes, before, homes.length, NOWHERE);
        }
        size += slots.length;
        IntArrayList homeless = new IntArrayList(slots);
        takeOut(cell -> cell.members.size() <= cell.peak / 4)
                .forEach(members -> homeless.addAll(IntArrayList.wrap(members)));
        if (homeless.isEmpty()) {
            return;
        }
        if (2 * homeless.size() > size) {
            takeOut(cell -> true).forEach(members -> homeless.addAll(IntArrayList.wrap(members)));
            clustering.divide(homeless.toIntArray(), largest).forEach(this::create);
        } else {
            route(homeless.toIntArray());
            splitAndReroute();
        }
        workers.run(
                cells.size(), 16, (worker, from, to) -> cells.subList(from, to).forEach(this::fillBlock));
    }

    /** After a split, a member may be nearer to some third centroid than to either half's. */
    private void splitAndReroute() {
        IntArrayList displaced = new IntArrayList();
        for (Group half : splitOverfull()) {
            create(new Group(half.centroid(), new int[0]));
            displaced.addElements(displaced.size(), half.slots());
        }
        if (!displaced.isEmpty()) {
            route(displaced.toIntArray());
            splitOverfull().forEach(this::create);
            takeOut(cell -> cell.members.isEmpty());
        }
    }

    private List<Group> splitOverfull() {
        return clustering.split(takeOut(cell -> cell.members.size() > largest), largest);
    }

    private void route(int[] slots) {
        int[] nearest = centroids().nearest(vectors, slots);
        for (int i = 0; i < slots.length; i++) {
            homes[slots[i]] = nearest[i];
            cells.get(nearest[i]).members.add(slots[i]);
        }
    }

    private void create(Group group) {
        Cell cell = new Cell(group.centroid());
        cell.members.addElements(0, group.slots());
        cells.add(cell);
        renumber(cells.size() - 1);
    }

    /** Removes the cells that match, and returns their members. */
    private List<int[]> takeOut(Predicate<Cell> test) {
        List<int[]> taken = new ArrayList<>();
        for (int number = cells.size() - 1; number >= 0; number--) {
            if (test.test(cells.get(number))) {
                taken.add(cells.get(number).members.toIntArray());
                Cell last = cells.remove(cells.size() - 1);
                centroids = null;
                if (number < cells.size()) {
                    cells.set(number, last);
                    renumber(number);
                }
            }
        }
        return taken;
    }

    private void renumber(int number) {
        IntArrayList members = cells.get(number).members;
        for (int i = 0; i < members.size(); i++) {
            homes[members.getInt(i)] = number;
        }
        centroids = null;
    }

    private void fillBlock(Cell cell) {
        if (cell.block.size() < cell.members.size()) {
            cell.block.fill(vectors, cell.members);
            cell.peak = Math.max(cell.peak, cell.members.size());
        }
    }

    void remove(int slot) {
        Cell cell = cells.get(homes[slot]);
        int index = cell.members.indexOf(slot);
        cell.members.set(index, cell.members.topInt());
        cell.members.popInt();
        cell.block.remove(index);
        homes[slot] = NOWHERE;
        size--;
    }
}
