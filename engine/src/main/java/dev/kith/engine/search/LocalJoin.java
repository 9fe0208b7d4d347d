package dev.kith.engine.search;

import dev.kith.engine.candidates.Indexes;
import dev.kith.engine.graph.Graph;
import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.settings.GraphSettings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntFunction;

/**
 * A round of NN-Descent around some nodes. Workers first score a slice of the nodes while the lists stand still, and only
 * then make their offers, so the result is the same on any number of threads.
 */
final class LocalJoin {
    private static final int SLICE = 4096;
    private static final int PIECE = 32;

    private final Pairs pairs;
    private final Indexes indexes;
    private final Workers workers;
    private final IntFunction<JoinCandidates> candidates;
    private final IntFunction<PairBatch> batches;

    LocalJoin(GraphSettings settings, Graph graph, Pairs pairs, Indexes indexes, Workers workers) {
        this.pairs = pairs;
        this.indexes = indexes;
        this.workers = workers;
        this.candidates = workers.each(() -> new JoinCandidates(settings, graph));
        this.batches = workers.each(pairs::newBatch);
    }

    void run(int[] queries, boolean first, long roundSeed) {
        int[] nodes = indexes.inLocalOrder(queries);
        for (int start = 0; start < nodes.length; start += SLICE) {
            int offset = start;
            workers.run(
                    Math.min(SLICE, nodes.length - start),
                    PIECE,
                    (worker, from, to) -> score(worker, nodes, offset + from, offset + to, first, roundSeed));
            workers.run(
                    workers.count(),
                    1,
                    (worker, maker, end) -> batches.apply(maker).offer());
        }
    }

    /** The nodes of a piece share their random joins, whose values are then read from memory once. */
    private void score(int worker, int[] nodes, int from, int to, boolean first, long roundSeed) {
        JoinCandidates finder = candidates.apply(worker);
        PairBatch batch = batches.apply(worker);
        long scored = 0;
        finder.fetch(nodes, from, to);
        for (int i = from; i < to; i++) {
            IntArrayList found = finder.of(nodes[i], first, Dice.roll(roundSeed, from));
            int count = indexes.dropCovered(nodes[i], found.elements(), found.size());
            for (int c = 0; c < count; c++) {
                batch.add(nodes[i], found.getInt(c));
            }
            scored += count;
        }
        batch.score();
        pairs.count(scored);
    }
}
