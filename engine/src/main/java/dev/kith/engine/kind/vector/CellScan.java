package dev.kith.engine.kind.vector;

import static dev.kith.engine.kind.vector.Tiles.BATCH;
import static dev.kith.engine.kind.vector.Tiles.NOTHING;

import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.kind.Term;
import dev.kith.engine.kind.vector.Cells.Cell;
import java.util.Arrays;

/**
 * One worker's scan of a cell for many queries. Tiles bound every pair's gap from below; the few pairs that are
 * close enough for either end's list are then scored exactly.
 */
final class CellScan {
    private final Term term;
    private final VectorColumn vectors;
    private final Pairs pairs;
    private final PairBatch batch;
    private final PairBatch forQueries;
    private final boolean ofTargets;
    private final Tiles tiles;
    private final float[] memberLimits;

    /** By query of this scan: the tile value up to which its pairs are dealt with. */
    private float[] primed = {};

    /** Says which pairs another scan is certain to look at. */
    interface Elsewhere {
        /** 1 or 0, so that the caller need not branch on it. */
        int scanned(int query, int member);
    }

    CellScan(Term term, Pairs pairs, boolean ofTargets, int dimensions, int largest) {
        this.term = term;
        this.vectors = (VectorColumn) term.column();
        this.pairs = pairs;
        this.batch = pairs.newBatch();
        this.forQueries = pairs.newBatchForQueries();
        this.ofTargets = ofTargets;
        this.tiles = new Tiles(dimensions, largest);
        this.memberLimits = new float[largest + Block.WIDTH];
    }

    void scan(Cell cell, int[] slots, int from, int to) {
        scan(cell, slots, from, to, (query, member) -> 0);
    }

    void scan(Cell cell, int[] slots, int from, int to, Elsewhere elsewhere) {
        begin(cell, to - from);
        int[] members = cell.members.elements();
        boolean measured = false;
        for (int first = from; first < to && ofTargets; first += BATCH) {
            int end = Math.min(to, first + BATCH);
            if (anyTakesAnything(slots, first, end)) {
                tiles.measure(cell.block, vectors, slots, first, end);
                prime(slots, first, first - from, members, batch);
                measured = to - from <= BATCH;
            }
        }
        readMemberLimits(members, cell.members.size());
        for (int first = from; first < to; first += BATCH) {
            if (!measured) {
                tiles.measure(cell.block, vectors, slots, first, Math.min(to, first + BATCH));
            }
            setRowLimits(slots, first, first - from);
            int hits = dropDone(tiles.findHits(memberLimits), slots, first, first - from, members, elsewhere);
            offer(hits, slots, first, members, batch);
            rereadMemberLimits(hits, members);
        }
    }

    /** Scans a cell of targets for all its members. Each pair is met from both ends, and each end serves only itself. */
    void scanItself(Cell cell) {
        int size = cell.members.size();
        int[] members = cell.members.elements();
        begin(cell, size);
        for (int first = 0; first < size; first += BATCH) {
            tiles.measure(cell.block, vectors, members, first, Math.min(size, first + BATCH));
            prime(members, first, first, members, forQueries);
            setRowLimits(members, first, first);
            int hits = dropDone(tiles.findHits(), members, first, first, members, (query, member) -> 0);
            offer(hits, members, first, members, forQueries);
        }
    }

    private void begin(Cell cell, int queries) {
        if (primed.length < queries) {
            primed = new float[2 * queries];
        }
        Arrays.fill(primed, 0, queries, Float.NaN);
        pairs.count((long) queries * cell.members.size());
    }

    private boolean anyTakesAnything(int[] slots, int from, int to) {
        boolean any = false;
        for (int i = from; i < to; i++) {
            any |= pairs.takesAnything(slots[i]);
        }
        return any;
    }

    /** A list with room would take every member in turn. Its nearest ones go first, and set its floor. */
    private void prime(int[] slots, int from, int firstQuery, int[] members, PairBatch offers) {
        for (int row = 0; row < tiles.rowCount(); row++) {
            int query = slots[from + row];
            float limit = pairs.takesAnything(query) ? tiles.limitFor(row, pairs.capacity(query) + 1) : NOTHING;
            tiles.rowLimits[row] = Math.min(limit, limitOf(query) - tiles.norm(row));
            tiles.rowShifts[row] = Float.MAX_VALUE;
            primed[firstQuery + row] = tiles.rowLimits[row];
        }
        offer(tiles.findHits(), slots, from, members, offers);
    }

    private void readMemberLimits(int[] members, int count) {
        for (int i = 0; i < count; i++) {
            memberLimits[i] = limitOf(members[i]);
        }
    }

    private void rereadMemberLimits(int hits, int[] members) {
        for (int hit = 0; hit < hits; hit++) {
            memberLimits[tiles.columnOf(hit)] = limitOf(members[tiles.columnOf(hit)]);
        }
    }

    private void setRowLimits(int[] slots, int from, int firstQuery) {
        for (int row = 0; row < tiles.rowCount(); row++) {
            int query = slots[from + row];
            float limit = ofTargets ? limitOf(query) - tiles.norm(row) : NOTHING;
            tiles.rowLimits[row] = limit <= primed[firstQuery + row] ? NOTHING : limit;
            tiles.rowShifts[row] = pairs.isTarget(query) ? tiles.norm(row) : Float.MAX_VALUE;
        }
    }

    /** Drops the hits that priming or another scan deals with, and returns how many are left. */
    private int dropDone(int hits, int[] slots, int from, int firstQuery, int[] members, Elsewhere elsewhere) {
        int kept = 0;
        for (int hit = 0; hit < hits; hit++) {
            int row = tiles.rowOf(hit);
            int column = tiles.columnOf(hit);
            int done = tiles.value(row, column) <= primed[firstQuery + row] ? 1 : 0;
            tiles.moveHit(hit, kept);
            kept += 1 - (done | elsewhere.scanned(slots[from + row], members[column]));
        }
        return kept;
    }

    private void offer(int hits, int[] slots, int from, int[] members, PairBatch offers) {
        for (int hit = 0; hit < hits; hit++) {
            offers.add(slots[from + tiles.rowOf(hit)], members[tiles.columnOf(hit)]);
        }
        offers.offer();
    }

    /** The greatest gap at which a pair can still enter the slot's list. */
    private float limitOf(int slot) {
        return vectors.gapAt(term.needFor(pairs.floor(slot)));
    }
}
