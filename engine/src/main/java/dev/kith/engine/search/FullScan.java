package dev.kith.engine.search;

import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.parallel.Workers;
import java.util.function.IntFunction;

/** Scores all pairs between two sets of slots whose values are in memory. */
public final class FullScan {
    /** So many of the first set pass over the second together, which is then fetched once for all of them. */
    private static final int TOGETHER = 16;

    private FullScan() {}

    public static void run(int[] firsts, int[] seconds, Pairs pairs, IntFunction<PairBatch> batches, Workers workers) {
        workers.run(firsts.length, TOGETHER, (worker, from, to) -> {
            PairBatch batch = batches.apply(worker);
            for (int second : seconds) {
                for (int i = from; i < to; i++) {
                    batch.consider(firsts[i], second);
                }
            }
            batch.offer();
        });
        pairs.count((long) firsts.length * seconds.length);
    }
}
