package dev.kith.engine.kind.vector;

import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.kind.Term;
import it.unimi.dsi.fastutil.ints.IntList;

/** One worker's scan of cells that no index holds, because their members are in memory only for the moment. */
public final class CellScanner {
    /** For fewer queries, laying the members out in panels costs more than the tiles save. */
    private static final int FEWEST_FOR_TILES = 8;

    private final VectorColumn vectors;
    private final Pairs pairs;
    private final PairBatch batch;
    private final CellScan ofTargets;
    private final CellScan ofOthers;

    /** For cells of up to {@code largest} members. */
    public CellScanner(Term term, Pairs pairs, int dimensions, int largest) {
        this.vectors = (VectorColumn) term.column();
        this.pairs = pairs;
        this.batch = pairs.newBatch();
        this.ofTargets = new CellScan(term, pairs, true, dimensions, largest);
        this.ofOthers = new CellScan(term, pairs, false, dimensions, largest);
    }

    /** Offers the queries and the members to each other. Either all members are targets, or none is. */
    public void scan(float[] centroid, IntList members, boolean areTargets, int[] queries) {
        if (queries.length < FEWEST_FOR_TILES) {
            for (int query : queries) {
                members.forEach(member -> batch.consider(query, member));
            }
            batch.offer();
            pairs.count((long) queries.length * members.size());
            return;
        }
        Cells.Cell cell = new Cells.Cell(centroid);
        cell.members.addAll(members);
        cell.block.fill(vectors, members);
        (areTargets ? ofTargets : ofOthers).scan(cell, queries, 0, queries.length);
    }
}
