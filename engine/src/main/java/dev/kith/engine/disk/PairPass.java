package dev.kith.engine.disk;

import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.search.NodeValues;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;

/** Phases two to four for candidates that are known without reading a profile: those of joins, and random ones. */
final class PairPass {
    /** The queries whose candidates are listed side by side. */
    private static final int SLICE = 256;

    private final Storage storage;
    private final Pairs pairs;
    private final Workers workers;
    private final IntFunction<PairBatch> batches;

    PairPass(Storage storage, Pairs pairs, Workers workers) {
        this.storage = storage;
        this.pairs = pairs;
        this.workers = workers;
        this.batches = workers.each(pairs::newBatch);
    }

    void run(Iteration iteration, int[] queries, NodeValues.Candidates candidates) {
        Tuples tuples = new Tuples(storage.folder());
        int[][] found = new int[SLICE][];
        for (int start = 0; start < queries.length; start += SLICE) {
            int[] slice = Arrays.copyOfRange(queries, start, Math.min(queries.length, start + SLICE));
            workers.run(slice.length, 16, (worker, from, to) -> {
                for (int i = from; i < to; i++) {
                    found[i] = candidates.of(slice[i], worker);
                }
            });
            for (int i = 0; i < slice.length; i++) {
                file(slice[i], found[i], iteration, tuples);
            }
        }
        tuples.workOff(iteration, this::score);
    }

    private static void file(int query, int[] others, Iteration iteration, Tuples tuples) {
        int group = iteration.groupOf(query);
        for (int other : others) {
            tuples.add(
                    Iteration.meetingOf(group, iteration.groupOf(other)),
                    Tuples.of(Math.min(query, other), Math.max(query, other)));
        }
    }

    private void score(long[] tuples) {
        BitSet ends = new BitSet();
        for (long pair : tuples) {
            ends.set(Tuples.first(pair));
            ends.set(Tuples.second(pair));
        }
        storage.window().load(ends);
        workers.run(tuples.length, 512, (worker, from, to) -> {
            PairBatch batch = batches.apply(worker);
            for (int i = from; i < to; i++) {
                batch.consider(Tuples.first(tuples[i]), Tuples.second(tuples[i]));
            }
            batch.offer();
        });
        pairs.count(tuples.length);
    }
}
