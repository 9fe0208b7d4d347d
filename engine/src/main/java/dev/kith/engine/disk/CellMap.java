package dev.kith.engine.disk;

import dev.kith.engine.kind.vector.Centroids;
import dev.kith.engine.kind.vector.Clustering;
import dev.kith.engine.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cells of all partitions. Their centroids stay in memory, and tell a search which parts of which files to read.
 * Targets and other residents have separate cells, so that rare targets are found as surely as common ones.
 */
final class CellMap {
    /** The size up to which cells are made. */
    static final int CELL_SIZE = 256;

    /** A cell that has grown beyond this has its partition arranged again before the next search. */
    static final int LARGEST_CELL = CELL_SIZE * 3 / 2;

    private final Workers workers;
    private final List<Cell> cells = new ArrayList<>();
    private final Map<Boolean, Side> sides = new HashMap<>();
    private final ObjectArrayList<@Nullable Cell> homes = new ObjectArrayList<>();

    /** Nodes of one partition that lie close together, and are next to each other in its file. */
    static final class Cell {
        final float[] centroid;
        final boolean ofTargets;
        final Partition partition;
        final IntArrayList members = new IntArrayList();
        int number;

        private Cell(float[] centroid, boolean ofTargets, Partition partition) {
            this.centroid = centroid;
            this.ofTargets = ofTargets;
            this.partition = partition;
        }
    }

    /** The cells of the targets, or of the others, numbered as the centroids number them. */
    record Side(List<Cell> cells, Centroids centroids) {
        long memberCount() {
            return cells.stream().mapToLong(cell -> cell.members.size()).sum();
        }
    }

    CellMap(Workers workers) {
        this.workers = workers;
    }

    int count() {
        return cells.size();
    }

    Cell get(int number) {
        return cells.get(number);
    }

    @Nullable
    Cell homeOf(int slot) {
        return slot < homes.size() ? homes.get(slot) : null;
    }

    /** As of the last {@link #refresh}; null if there is no such cell. */
    @Nullable
    Side side(boolean ofTargets) {
        return sides.get(ofTargets);
    }

    void create(Clustering.Group group, boolean ofTargets, Partition partition) {
        // The centroid of copies is one of their vectors, whose array is used again after an unload.
        Cell cell = new Cell(group.centroid().clone(), ofTargets, partition);
        cells.add(cell);
        sides.remove(ofTargets);
        Arrays.stream(group.slots()).forEach(slot -> add(slot, cell));
    }

    /** Puts the slot into a cell, and takes it out of the one that it was in. */
    void add(int slot, Cell cell) {
        remove(slot);
        homes.size(Math.max(homes.size(), slot + 1));
        homes.set(slot, cell);
        cell.members.add(slot);
        cell.partition.disordered |= cell.members.size() > LARGEST_CELL;
    }

    void remove(int slot) {
        Cell home = homeOf(slot);
        if (home != null) {
            home.members.rem(slot);
            homes.set(slot, null);
        }
    }

    /** Drops the empty cells, and numbers the rest. */
    void refresh() {
        if (cells.removeIf(cell -> cell.members.isEmpty())) {
            sides.clear();
        }
        for (int number = 0; number < cells.size(); number++) {
            cells.get(number).number = number;
        }
        sides.computeIfAbsent(true, this::collect);
        sides.computeIfAbsent(false, this::collect);
    }

    private @Nullable Side collect(boolean ofTargets) {
        List<Cell> some =
                cells.stream().filter(cell -> cell.ofTargets == ofTargets).toList();
        List<float[]> centroids = some.stream().map(cell -> cell.centroid).toList();
        return some.isEmpty() ? null : new Side(some, new Centroids(centroids, workers));
    }
}
