package dev.kith.engine.candidates;

import static dev.kith.engine.candidates.Tiles.BATCH;
import static dev.kith.engine.candidates.Tiles.NOTHING;

import dev.kith.engine.candidates.Cells.Cell;
import dev.kith.engine.similarity.ProfileTable.Term;
import dev.kith.engine.similarity.VectorColumn;
import java.util.Arrays;

/**
 * One worker's scan of a cell for many queries. Tiles bound every pair's distance from below; the few pairs that are
 * close enough for either end's list are then scored exactly.
 */
final class CellScan {
    private final Term term;
    private final VectorColumn vectors;
    private final Pairs pairs;
    private final PairBatch batch;
    private final boolean ofTargets;
    private final Tiles tiles;
    private final float[] memberLimits;

    /** By query of this scan: the tile value up to which its pairs are dealt with. */
    private float[] primed = {};

    /** Says which pairs another scan is certain to look at. */
    interface Elsewhere {
        boolean isScanned(int query, int member);
    }

    CellScan(Term term, Pairs pairs, boolean ofTargets, int dimensions, int largest) {
        this.term = term;
        this.vectors = (VectorColumn) term.column();
        this.pairs = pairs;
        this.batch = pairs.newBatch();
        this.ofTargets = ofTargets;
        this.tiles = new Tiles(dimensions, largest);
        this.memberLimits = new float[largest + Block.WIDTH];
    }

    void scan(Cell cell, int[] slots, int from, int to) {
        scan(cell, slots, from, to, (query, member) -> false);
    }

    void scan(Cell cell, int[] slots, int from, int to, Elsewhere elsewhere) {
        if (primed.length < to - from) {
            primed = new float[2 * (to - from)];
        }
        Arrays.fill(primed, 0, to - from, Float.NaN);
        for (int first = from; first < to && ofTargets; first += BATCH) {
            prime(cell, slots, first, Math.min(to, first + BATCH), first - from);
        }
        int[] members = cell.members.elements();
        for (int i = 0; i < cell.members.size(); i++) {
            memberLimits[i] = limitOf(members[i]);
        }
        for (int first = from; first < to; first += BATCH) {
            int end = Math.min(to, first + BATCH);
            tiles.measure(cell.block, vectors, slots, first, end);
            setRowLimits(slots, first, end);
            consider(tiles.findHits(memberLimits), slots, first, first - from, members, elsewhere);
        }
        pairs.count((long) (to - from) * cell.members.size());
    }

    /** A list with room would take every member in turn. Its nearest ones go first, and set its floor. */
    private void prime(Cell cell, int[] slots, int from, int to, int firstQuery) {
        boolean any = false;
        for (int i = from; i < to; i++) {
            any |= pairs.takesAnything(slots[i]);
        }
        if (!any) {
            return;
        }
        tiles.measure(cell.block, vectors, slots, from, to);
        for (int row = 0; row < to - from; row++) {
            int query = slots[from + row];
            float limit = pairs.takesAnything(query) ? tiles.limitFor(row, pairs.capacity(query) + 1) : NOTHING;
            tiles.rowLimits[row] = Math.min(limit, limitOf(query) - tiles.norm(row));
            tiles.rowShifts[row] = Float.MAX_VALUE;
            primed[firstQuery + row] = tiles.rowLimits[row];
        }
        int hits = tiles.findHits();
        for (int hit = 0; hit < hits; hit++) {
            batch.add(slots[from + tiles.rowOf(hit)], cell.members.getInt(tiles.columnOf(hit)));
        }
        batch.offer();
    }

    private void setRowLimits(int[] slots, int from, int to) {
        for (int row = 0; row < to - from; row++) {
            int query = slots[from + row];
            tiles.rowLimits[row] = ofTargets ? limitOf(query) - tiles.norm(row) : NOTHING;
            tiles.rowShifts[row] = pairs.isTarget(query) ? tiles.norm(row) : Float.MAX_VALUE;
        }
    }

    private void consider(int hits, int[] slots, int from, int firstQuery, int[] members, Elsewhere elsewhere) {
        for (int hit = 0; hit < hits; hit++) {
            int row = tiles.rowOf(hit);
            int column = tiles.columnOf(hit);
            boolean done = tiles.value(row, column) <= primed[firstQuery + row];
            if (!done && !elsewhere.isScanned(slots[from + row], members[column])) {
                batch.add(slots[from + row], members[column]);
            }
        }
        batch.offer();
        for (int hit = 0; hit < hits; hit++) {
            memberLimits[tiles.columnOf(hit)] = limitOf(members[tiles.columnOf(hit)]);
        }
    }

    /** The greatest squared distance at which a pair can still enter the slot's list. */
    private float limitOf(int slot) {
        return vectors.squaredDistanceAt(term.needFor(pairs.floor(slot)));
    }
}
