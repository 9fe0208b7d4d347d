package dev.kith.engine.disk;

import dev.kith.engine.candidates.Indexes;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.search.FullScan;
import dev.kith.engine.search.NodeValues;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Phases three and four for searches that may find a neighbor in any partition: by a set, by a number, or by brute
 * force. The roles are turned around: the queries are indexed, and the members of each partition search among them as
 * they pass. Pairs are offered to both ends, so the result is the same, and a small batch needs only a small index.
 */
final class MemberPass {
    private final Window window;
    private final Roles roles;
    private final Pairs pairs;
    private final Workers workers;
    private final IntFunction<PairBatch> batches;
    private final Supplier<Indexes> newIndexes;

    private interface Comparison {
        void run(int group, int[] queries, int[] members);
    }

    MemberPass(Window window, Roles roles, Pairs pairs, Workers workers, Supplier<Indexes> newIndexes) {
        this.window = window;
        this.roles = roles;
        this.pairs = pairs;
        this.workers = workers;
        this.batches = workers.each(pairs::newBatch);
        this.newIndexes = newIndexes;
    }

    /** Gives each query about so many candidates from each index, and returns whether that missed nothing. */
    boolean search(Iteration iteration, int effort) {
        Int2ObjectLinkedOpenHashMap<Indexes> lastTwo = new Int2ObjectLinkedOpenHashMap<>();
        AtomicBoolean exact = new AtomicBoolean(true);
        run(iteration, (group, queries, members) -> {
            Indexes indexes = lastTwo.getAndMoveToLast(group);
            if (indexes == null) {
                if (lastTwo.size() == 2) {
                    lastTwo.removeFirst();
                }
                indexes = indexesOf(queries);
                lastTwo.put(group, indexes);
            }
            int share = effort == NodeValues.EXHAUSTIVE
                    ? effort
                    : (int) Math.ceil(
                            (double) effort * queries.length / roles.residents().size());
            boolean foundAll = indexes.findTargets(members, share);
            boolean offeredToAll = indexes.offerToOthers(members, share);
            indexes.forget();
            exact.compareAndSet(true, foundAll && offeredToAll);
        });
        return exact.get();
    }

    /** Scores every query against every resident. */
    void scan(Iteration iteration) {
        run(iteration, (group, queries, members) -> FullScan.run(members, queries, pairs, batches, workers));
    }

    private Indexes indexesOf(int[] queries) {
        Indexes indexes = newIndexes.get();
        Arrays.stream(queries).forEach(indexes::add);
        indexes.update();
        return indexes;
    }

    private void run(Iteration iteration, Comparison comparison) {
        LongSet meetings = new LongOpenHashSet();
        for (int group = 0; group < iteration.groupCount(); group++) {
            int partners = iteration.queriesOf(group).length == 0 ? 0 : iteration.partitionCount();
            for (int partner = 0; partner < partners; partner++) {
                meetings.add(Iteration.meetingOf(group, partner));
            }
        }
        iteration.run(meetings, (pivot, partner) -> {
            int[] queries = iteration.queriesOf(pivot);
            compare(pivot, queries, iteration.membersOf(partner), comparison);
            if (pivot != partner) {
                BitSet met = Window.setOf(queries);
                int[] rest = Arrays.stream(iteration.membersOf(pivot))
                        .filter(slot -> !met.get(slot))
                        .toArray();
                compare(partner, iteration.queriesOf(partner), rest, comparison);
            }
        });
    }

    private void compare(int group, int[] queries, int[] members, Comparison comparison) {
        if (queries.length > 0 && members.length > 0) {
            BitSet both = Window.setOf(queries);
            both.or(Window.setOf(members));
            window.load(both);
            comparison.run(group, queries, members);
        }
    }
}
