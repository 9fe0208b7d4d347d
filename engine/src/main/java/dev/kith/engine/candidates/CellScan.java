package dev.kith.engine.candidates;

import static dev.kith.engine.candidates.Block.KERNELS;
import static dev.kith.engine.candidates.Block.WIDTH;
import static dev.kith.engine.kernel.Kernels.ROWS;

import dev.kith.engine.candidates.Cells.Cell;
import dev.kith.engine.similarity.ProfileTable.Term;
import dev.kith.engine.similarity.VectorColumn;

/**
 * One worker's scan of a cell for many queries. Tiles bound every pair's distance from below; the few pairs that are
 * close enough for either end's list are then scored exactly.
 */
final class CellScan {
    private static final int BATCH = 4 * ROWS;
    private static final float NOTHING = -Float.MAX_VALUE;

    private final Term term;
    private final VectorColumn vectors;
    private final Pairs pairs;
    private final boolean ofTargets;
    private final float[][] rows;
    private final int[] queries = new int[BATCH];
    private final float[] norms = new float[BATCH];
    private final float[] queryLimits = new float[BATCH];
    private final boolean[] offered = new boolean[BATCH];
    private final float[] memberLimits;
    private final float[] noLimits;
    private final float[] bounds = new float[ROWS * WIDTH];

    CellScan(Term term, Pairs pairs, boolean ofTargets, int dimensions, int largest) {
        this.term = term;
        this.vectors = (VectorColumn) term.column();
        this.pairs = pairs;
        this.ofTargets = ofTargets;
        this.rows = new float[BATCH][dimensions];
        this.memberLimits = new float[largest + WIDTH];
        this.noLimits = Clustering.filled(largest + WIDTH, NOTHING);
    }

    void scan(Cell cell, int[] slots, int from, int to) {
        int[] members = cell.members.elements();
        for (int i = 0; i < cell.members.size(); i++) {
            memberLimits[i] = limitOf(members[i]);
        }
        for (int first = from; first < to; first += BATCH) {
            int count = Math.min(BATCH, to - first);
            load(cell.block, slots, first, count);
            for (int panel = 0; panel < cell.block.panelCount(); panel++) {
                scanPanel(cell.block, panel, members, count);
            }
        }
        pairs.count((long) (to - from) * cell.members.size());
    }

    private void load(Block block, int[] slots, int first, int count) {
        for (int row = 0; row < count; row++) {
            int query = slots[first + row];
            queries[row] = query;
            queryLimits[row] = ofTargets ? limitOf(query) : NOTHING;
            offered[row] = pairs.isTarget(query);
        }
        for (int row = 0; row < count; row++) {
            norms[row] = block.center(vectors.vector(queries[row]), rows[row]);
        }
    }

    private void scanPanel(Block block, int panel, int[] members, int count) {
        int columns = block.columnsOf(panel);
        for (int row = 0; row < count; row++) {
            if (row % ROWS == 0) {
                KERNELS.tile(rows, row, block.panel(panel), bounds, 0, WIDTH);
            }
            float[] limits = offered[row] ? memberLimits : noLimits;
            int hits = columns
                    & KERNELS.within(bounds, row % ROWS * WIDTH, norms[row], queryLimits[row], limits, panel * WIDTH);
            if (hits != 0) {
                consider(row, hits, members, panel * WIDTH);
            }
        }
    }

    private void consider(int row, int hits, int[] members, int firstMember) {
        for (int bits = hits; bits != 0; bits &= bits - 1) {
            int column = Integer.numberOfTrailingZeros(bits);
            int index = firstMember + column;
            float bound = bounds[row % ROWS * WIDTH + column] + norms[row];
            if (bound <= queryLimits[row] || (offered[row] && bound <= memberLimits[index])) {
                pairs.consider(queries[row], members[index]);
                queryLimits[row] = ofTargets ? limitOf(queries[row]) : NOTHING;
                memberLimits[index] = limitOf(members[index]);
            }
        }
    }

    /** The greatest squared distance at which a pair can still enter the slot's list. */
    private float limitOf(int slot) {
        return vectors.squaredDistanceAt(term.needFor(pairs.floor(slot)));
    }
}
