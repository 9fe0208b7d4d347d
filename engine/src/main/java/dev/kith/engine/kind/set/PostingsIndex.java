package dev.kith.engine.kind.set;

import dev.kith.engine.kind.CandidateIndex;
import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.kind.Term;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.slots.SortedInts;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;

/**
 * Sets: an inverted index. Counting a node's appearances in the postings of a query's items gives the size of their
 * intersection. A posting that is too long is <em>capped</em>: only a random stretch of it is read.
 */
final class PostingsIndex implements CandidateIndex {
    /** Postings up to this long are read whole at any effort, where the set is the only property. */
    private static final int ALWAYS_READ = 4096;

    /** Offers raise the floors, which spares later ones. */
    private static final int OFFERED_AT_ONCE = 64;

    private static final BitSet NOBODY = new BitSet();

    private final Term term;
    private final SetColumn sets;
    private final boolean ofTargets;
    private final boolean single;
    private final Pairs pairs;
    private final Workers workers;
    private final long seed;
    private final Long2ObjectOpenHashMap<int[]> postings = new Long2ObjectOpenHashMap<>();
    private final IntFunction<Counts> counters;
    private int bound;

    /** No posting has ever been longer. */
    private int longest;

    PostingsIndex(SetColumn sets, boolean ofTargets, IndexContext context) {
        this.term = context.term();
        this.sets = sets;
        this.ofTargets = ofTargets;
        this.single = context.single();
        this.pairs = context.pairs();
        this.workers = context.workers();
        this.seed = context.seed();
        this.counters = workers.each(Counts::new);
        postings.defaultReturnValue(SortedInts.empty());
    }

    @Override
    public void add(int[] slots) {
        for (int slot : slots) {
            bound = Math.max(bound, slot + 1);
            for (long key : sets.keys(slot)) {
                int[] posting = SortedInts.add(postings.get(key), slot);
                postings.put(key, posting);
                longest = Math.max(longest, SortedInts.size(posting));
            }
        }
    }

    @Override
    public void remove(int slot) {
        for (long key : sets.keys(slot)) {
            int[] rest = SortedInts.remove(postings.get(key), slot);
            if (SortedInts.size(rest) == 0) {
                postings.remove(key);
            } else {
                postings.put(key, rest);
            }
        }
    }

    @Override
    public boolean search(int[] queries, int effort) {
        AtomicBoolean exact = new AtomicBoolean(true);
        BitSet alsoSearching = new BitSet();
        if (single && ofTargets && longest <= capFor(effort)) {
            Arrays.stream(queries).forEach(alsoSearching::set);
        }
        workers.run(queries.length, 32, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                if (!counters.apply(worker).search(queries[i], effort, alsoSearching)) {
                    exact.set(false);
                }
            }
        });
        return exact.get();
    }

    private static long capFor(int effort) {
        return Math.max(ALWAYS_READ, 4L * effort);
    }

    /** One worker's counts. They are all 0 between queries. */
    private final class Counts {
        private int[] counts = {};
        private int[] seen = {};
        private int seenCount;
        private final PairBatch batch = pairs.newBatch();

        boolean search(int query, int effort, BitSet alsoSearching) {
            if (counts.length < bound) {
                counts = new int[bound + bound / 4];
                seen = new int[counts.length + 1];
            }
            long[] keys = sets.keys(query);
            int[][] lists = new int[keys.length][];
            for (int i = 0; i < keys.length; i++) {
                lists[i] = postings.get(keys[i]);
            }
            int capped = single ? readAllButTheLongest(query, lists, effort) : readRarestFirst(query, lists, effort);
            pairs.count(seenCount);
            propose(query, capped, SortedInts.contains(lists[0], query) ? alsoSearching : NOBODY);
            return capped == 0;
        }

        /** Counts settle nearly every pair without scoring it, so far more can be read than the effort says. */
        private int readAllButTheLongest(int query, int[][] lists, int effort) {
            long cap = capFor(effort);
            int capped = 0;
            for (int[] list : lists) {
                capped += SortedInts.size(list) > cap ? 1 : 0;
            }
            for (int[] list : lists) {
                read(query, list, SortedInts.size(list) > cap ? effort / capped + 1 : SortedInts.size(list));
            }
            return capped;
        }

        /** Beside other properties each candidate must be scored, so the effort is shared out among the items. */
        private int readRarestFirst(int query, int[][] lists, int effort) {
            Arrays.sort(lists, Comparator.comparingInt(SortedInts::size));
            int capped = 0;
            for (int i = 0; i < lists.length; i++) {
                int length = Math.min(SortedInts.size(lists[i]), Math.max(1, (effort - seenCount) / 2));
                capped += length < SortedInts.size(lists[i]) ? 1 : 0;
                read(query, lists[i], length);
            }
            return capped;
        }

        private void read(int query, int[] list, int length) {
            int size = SortedInts.size(list);
            int from = length == size ? 0 : Dice.below(size, seed + size, query);
            int beforeEnd = Math.min(length, size - from);
            count(list, from, from + beforeEnd);
            count(list, 0, length - beforeEnd);
        }

        private void count(int[] list, int from, int to) {
            int found = seenCount;
            for (int i = from; i < to; i++) {
                int slot = SortedInts.get(list, i);
                seen[found] = slot;
                found += (counts[slot]++ - 1) >>> 31;
            }
            seenCount = found;
        }

        /** @param alsoSearching slots whose own search is certain to find this query */
        private void propose(int query, int capped, BitSet alsoSearching) {
            boolean isScore = single && capped == 0;
            for (int i = 0; i < seenCount; i++) {
                int slot = seen[i];
                double atMost = sets.scoreSharing(query, slot, counts[slot] + capped);
                counts[slot] = 0;
                if (slot == query) {
                    continue;
                }
                boolean counted = isScore && sets.isScoredByCount(query, slot);
                if (counted && alsoSearching.get(slot)) {
                    batch.addForFirst(query, slot, (float) atMost);
                } else if (counted) {
                    batch.addScored(query, slot, (float) atMost);
                } else if (atMost >= term.needFor(pairs.need(query, slot))) {
                    batch.add(query, slot);
                }
                if (i % OFFERED_AT_ONCE == OFFERED_AT_ONCE - 1) {
                    batch.offer();
                }
            }
            batch.offer();
            seenCount = 0;
        }
    }
}
