package dev.kith.engine.kind.set;

import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Term;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.slots.Slots;
import dev.kith.engine.slots.SortedInts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Searches several set properties at once. A <em>category</em> is a set of very few items, such as a brand or a color.
 * So many nodes share one that it says little alone, so the candidates are those that agree with the query in the most.
 */
final class Categories {
    private static final int MOST_ITEMS = 4;

    /** An item counts for 1 up to this many, by its property's weight. */
    private static final int STEPS = 4;

    /** Postings that are no longer together are read whole by their own indexes, at any effort. */
    private static final int FEW_HOLDERS = 256;

    private final IndexContext context;
    private final IntFunction<Searcher> searchers;

    /** The heaviest first. */
    private final List<Member> members = new ArrayList<>();

    /** @param bitmaps of the long postings that the running search has used, by key */
    private record Member(double share, SetColumn sets, Postings postings, Map<Long, long[]> bitmaps) {
        boolean isCategoryOf(int query) {
            return sets.has(query) && sets.keys(query).length <= MOST_ITEMS;
        }

        double shareOfAnItem(int query) {
            return share / sets.keys(query).length;
        }
    }

    Categories(IndexContext context) {
        this.context = context;
        this.searchers = context.workers().each(Searcher::new);
    }

    void add(Term term, SetColumn sets, Postings postings) {
        members.add(new Member(term.share(), sets, postings, new ConcurrentHashMap<>()));
        members.sort(Comparator.comparingDouble(Member::share).reversed());
    }

    /**
     * Takes one property's turn. A query is searched in the turn of its heaviest category, and skipped in those of its
     * others.
     *
     * @return the queries that the property's own index has to search
     */
    int[] search(SetColumn sets, int[] queries, int effort) {
        if (members.size() == 1) {
            return queries;
        }
        int[] led = Slots.where(queries, query -> sets.equals(leadOf(query)));
        context.workers().run(led.length, 16, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                searchers.apply(worker).search(led[i], effort);
            }
        });
        members.forEach(member -> member.bitmaps.clear());
        return Slots.where(queries, query -> sets.keys(query).length > MOST_ITEMS || leadOf(query) == null);
    }

    /** The query's heaviest category; null unless it has several, with postings so long that bitmaps pay. */
    private @Nullable SetColumn leadOf(int query) {
        SetColumn lead = null;
        int categories = 0;
        long holders = 0;
        for (Member member : members) {
            if (member.isCategoryOf(query)) {
                lead = categories++ == 0 ? member.sets : lead;
                for (long key : member.sets.keys(query)) {
                    holders += SortedInts.size(member.postings.slotsOf(key));
                }
            }
        }
        return categories > 1 && holders > Math.max(FEW_HOLDERS, words()) ? lead : null;
    }

    /** The length of a bitmap of all slots. */
    private int words() {
        int bound = 0;
        for (Member member : members) {
            bound = Math.max(bound, member.postings.bound());
        }
        return bound / Long.SIZE + 1;
    }

    private static long[] mark(int[] posting, long[] bitmap) {
        for (int i = 0; i < SortedInts.size(posting); i++) {
            int slot = SortedInts.get(posting, i);
            bitmap[slot / Long.SIZE] |= 1L << slot;
        }
        return bitmap;
    }

    /** One worker's searches. */
    private final class Searcher {
        private final PairBatch batch = context.pairs().newBatch();
        private final SlicedSums agreement = new SlicedSums();
        private long[] scratch = {};

        void search(int query, int effort) {
            int words = words();
            agreement.reset(words);
            double step = stepOf(query);
            for (Member member : members) {
                if (member.isCategoryOf(query)) {
                    int steps = (int) Math.max(1, Math.round(member.shareOfAnItem(query) / step));
                    for (long key : member.sets.keys(query)) {
                        agreement.add(bitmapOf(member, key, words), steps);
                    }
                }
            }
            int firstWord = Dice.below(words, context.seed(), query);
            context.pairs().count(agreement.forLargest(effort, firstWord, slot -> batch.consider(query, slot)));
            batch.offer();
        }

        /** The share that counts for 1. */
        private double stepOf(int query) {
            double least = 1;
            double most = 0;
            for (Member member : members) {
                if (member.isCategoryOf(query)) {
                    least = Math.min(least, member.shareOfAnItem(query));
                    most = Math.max(most, member.shareOfAnItem(query));
                }
            }
            return Math.max(least, most / STEPS);
        }

        /** Only a posting that is about as large as its bitmap keeps one. */
        private long[] bitmapOf(Member member, long key, int words) {
            int[] posting = member.postings.slotsOf(key);
            if (SortedInts.size(posting) >= words) {
                return member.bitmaps.computeIfAbsent(key, absent -> mark(posting, new long[words]));
            }
            scratch = scratch.length < words ? new long[words + words / 4] : scratch;
            Arrays.fill(scratch, 0);
            return mark(posting, scratch);
        }
    }
}
