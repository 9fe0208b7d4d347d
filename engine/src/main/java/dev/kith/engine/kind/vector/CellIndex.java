package dev.kith.engine.kind.vector;

import dev.kith.engine.kind.CandidateIndex;
import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.slots.Slots;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Vectors: a query scans the cells whose centroids are nearest. Queries are grouped by cell, so that a cell is read once
 * for all of them.
 */
final class CellIndex implements CandidateIndex {
    private static final int CELL_SIZE = 256;

    /** Scans that are planned at once. It bounds a search's memory, and keeps its queries' vectors in cache. */
    private static final int PLANNED_SCANS = 1 << 19;

    /** Coverage may take this much, or as much as the queries' vectors. */
    private static final long COVERAGE_BYTES = 1 << 24;

    private final VectorColumn vectors;
    private final boolean ofTargets;
    private final Workers workers;
    private final Cells cells;
    private final Coverage coverage = new Coverage();
    private final IntFunction<CellScan> scans;

    CellIndex(VectorColumn vectors, boolean ofTargets, IndexContext context) {
        int largest = Math.max(CELL_SIZE, 3 * context.capacity());
        this.vectors = vectors;
        this.ofTargets = ofTargets;
        this.workers = context.workers();
        this.cells = new Cells(vectors, largest, workers, context.seed());
        this.scans =
                workers.each(() -> new CellScan(context.term(), context.pairs(), ofTargets, dimensions(), largest));
    }

    private int dimensions() {
        return cells.get(0).block.origin().length;
    }

    @Override
    public void add(int[] slots) {
        cells.add(slots);
    }

    @Override
    public void remove(int slot) {
        cells.remove(slot);
    }

    @Override
    public boolean search(int[] queries, int effort) {
        if (cells.size() == 0) {
            return true;
        }
        if (effort == Integer.MAX_VALUE) {
            scanAll(queries);
            return true;
        }
        long coverageBytes = (long) queries.length * cells.count() / Byte.SIZE;
        long vectorBytes = (long) queries.length * dimensions() * Float.BYTES;
        if (coverageBytes <= Math.max(COVERAGE_BYTES, Math.min(vectorBytes, Integer.MAX_VALUE))) {
            coverage.track(queries, cells.count());
        }
        int[] byHome = scanHomes(queries);
        boolean exact = effort >= cells.size();
        int breadth = exact ? cells.count() : breadthFor(effort);
        int slice = Math.max(64, PLANNED_SCANS / breadth);
        for (int from = 0; from < byHome.length; from += slice) {
            int[] some = Arrays.copyOfRange(byHome, from, Math.min(byHome.length, from + slice));
            int[][] plans = cells.centroids().nearest(vectors, some, breadth);
            workers.run(some.length, 256, (worker, first, end) -> {
                for (int i = first; i < end; i++) {
                    plans[i] = stillToScan(some[i], plans[i], exact);
                }
            });
            scan(Buckets.of(cells.count(), some, plans));
        }
        return exact;
    }

    /**
     * The own cell goes first: it holds the best candidates, and the floors that they raise let the tiles dismiss
     * nearly all the rest. Returns the queries in order of cell.
     */
    private int[] scanHomes(int[] queries) {
        int[] unplaced = Slots.where(queries, query -> cells.homeOf(query) == Cells.NOWHERE);
        int[] nearest = cells.centroids().nearest(vectors, unplaced);
        int[] homes = new int[queries.length];
        IntArrayList unscanned = new IntArrayList(queries.length);
        IntArrayList unscannedHomes = new IntArrayList(queries.length);
        int next = 0;
        for (int i = 0; i < queries.length; i++) {
            homes[i] = cells.homeOf(queries[i]) == Cells.NOWHERE ? nearest[next++] : cells.homeOf(queries[i]);
            if (coverage.add(queries[i], homes[i])) {
                unscanned.add(queries[i]);
                unscannedHomes.add(homes[i]);
            }
        }
        scan(Buckets.of(cells.count(), unscanned.toIntArray(), unscannedHomes.toIntArray()));
        return Buckets.of(cells.count(), queries, homes).slots();
    }

    /** Records no coverage: an audit's scan does nothing for the other ends' lists. */
    private void scanAll(int[] queries) {
        workers.run(
                queries.length == 0 ? 0 : cells.count(),
                1,
                (worker, cell, end) -> scans.apply(worker).scan(cells.get(cell), queries, 0, queries.length));
    }

    private int breadthFor(int effort) {
        int[] distinct = cells.centroids().distinct();
        long members = 0;
        for (int cell : distinct) {
            members += cells.get(cell).members.size();
        }
        return (int) Math.min(distinct.length, (long) effort * distinct.length / members + 1);
    }

    /** Copies that are targets fill one another's lists, so their twin cells can be left out. Other copies cannot. */
    private int[] stillToScan(int query, int[] nearest, boolean exact) {
        Centroids centroids = cells.centroids();
        boolean withTwins = exact || !ofTargets;
        int home = cells.homeOf(query);
        IntArrayList plan = new IntArrayList(nearest.length);
        for (int first : nearest) {
            for (int cell = first; cell >= 0; cell = withTwins ? centroids.twinOf(cell) : -1) {
                if (cell != home && coverage.add(query, cell)) {
                    plan.add(cell);
                }
            }
        }
        return plan.toIntArray();
    }

    private void scan(Buckets queries) {
        workers.run(queries.count(), 4, (worker, from, to) -> {
            for (int cell = from; cell < to; cell++) {
                scan(scans.apply(worker), cell, queries.slots(), queries.start(cell), queries.end(cell));
            }
        });
    }

    private void scan(CellScan scan, int cell, int[] queries, int from, int to) {
        if (from == to) {
            return;
        }
        if (ofTargets && areTheMembers(cell, queries, from, to)) {
            scan.scanItself(cells.get(cell));
        } else if (ofTargets && !coverage.isEmpty()) {
            scan.scan(cells.get(cell), queries, from, to, (query, member) -> fromOtherEnd(query, member, cell));
        } else {
            scan.scan(cells.get(cell), queries, from, to);
        }
    }

    private boolean areTheMembers(int cell, int[] queries, int from, int to) {
        boolean all = to - from == cells.get(cell).members.size();
        for (int i = from; i < to && all; i++) {
            all = cells.homeOf(queries[i]) == cell;
        }
        return all;
    }

    /**
     * Two members may each scan the other's cell, and one look at the pair is enough. Scans are planned in order of
     * home, so it is known here whether the member with the lower home takes that look.
     */
    private int fromOtherEnd(int query, int member, int cell) {
        int home = cells.homeOf(query);
        return isBelow(cell, home) & coverage.scanned(member, home);
    }

    /** 1 or 0, without a branch. */
    private static int isBelow(int a, int b) {
        return (a - b) >>> 31;
    }

    @Override
    public int dropCovered(int query, int[] slots, int count) {
        if (coverage.isEmpty()) {
            return count;
        }
        int kept = 0;
        for (int i = 0; i < count; i++) {
            slots[kept] = slots[i];
            kept += 1 - coverage.scanned(query, cells.homeOf(slots[i]));
        }
        int home = cells.homeOf(query);
        int left = 0;
        for (int i = 0; i < kept; i++) {
            slots[left] = slots[i];
            left += 1 - coverage.scanned(slots[i], home);
        }
        return left;
    }

    @Override
    public int[] inLocalOrder(int[] slots) {
        int[] homes = new int[slots.length];
        Arrays.setAll(homes, i -> cells.homeOf(slots[i]) + 1);
        return Buckets.of(cells.count() + 1, slots, homes).slots();
    }

    @Override
    public void forget() {
        coverage.clear();
    }
}
