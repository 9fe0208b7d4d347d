package dev.kith.engine.kind.set;

import dev.kith.engine.kind.CandidateIndex;
import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.kind.Term;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;

/**
 * Sets: an inverted index. Adding up a node's entries in the postings of a query's items gives the size of their
 * intersection, and their inner product. A posting that is too long is <em>capped</em>: only a random stretch of it is
 * read.
 *
 * <p>What was read then bounds a score, and a pair is scored if that bound would enter a list. Under a cosine such a
 * bound is of little use once a posting is capped, as in any long run of texts. But the rare items, which were read,
 * tell the best pairs apart, so only a {@link Shortlist} is scored.
 */
final class PostingsIndex implements CandidateIndex {
    /** A search of one property is exact at any effort while no posting is longer. */
    private static final int ALWAYS_READ = 4096;

    /** Where a search under a cosine cannot be exact anyway, it always reads the postings up to this long. */
    private static final int READ_FOR_A_SHORTLIST = 1024;

    /** Offers raise the floors, which spares later ones. */
    private static final int OFFERED_AT_ONCE = 16;

    /** The effort that a place on a shortlist takes: scoring two sets costs far more than a candidate in a tile. */
    private static final int EFFORT_PER_PLACE = 32;

    /** Beside other properties, this one says less about which pairs are best. */
    private static final int EFFORT_PER_PLACE_IN_A_MIX = 4;

    /** A shortlist has at least so many places for each entry of a list. */
    private static final int PLACES_PER_ENTRY = 3;

    /** Lists with a lower floor than this are all as eager. */
    private static final float LEAST_FLOOR = 1e-3f;

    private static final BitSet NOBODY = new BitSet();

    private final SetColumn sets;
    private final boolean ofTargets;
    private final IndexContext context;
    private final Pairs pairs;
    private final Postings postings;
    private final IntFunction<Searcher> searchers;
    private Categories categories;

    PostingsIndex(SetColumn sets, boolean ofTargets, IndexContext context) {
        this.sets = sets;
        this.ofTargets = ofTargets;
        this.context = context;
        this.pairs = context.pairs();
        this.postings = new Postings(sets);
        this.searchers = context.workers().each(Searcher::new);
        this.categories = new Categories(context);
        categories.add(context.term(), sets, postings);
    }

    @Override
    public void meet(CandidateIndex earlier) {
        if (earlier instanceof PostingsIndex other && !other.categories.equals(categories)) {
            categories = other.categories;
            categories.add(context.term(), sets, postings);
        }
    }

    @Override
    public void add(int[] slots) {
        postings.add(slots);
    }

    @Override
    public void remove(int slot) {
        postings.remove(slot);
    }

    @Override
    public boolean search(int[] all, int effort) {
        int[] queries = categories.search(sets, all, effort);
        Round round = new Round(queries, effort);
        AtomicBoolean exact = new AtomicBoolean(queries.length == all.length);
        context.workers().run(queries.length, 8, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                if (!searchers.apply(worker).search(queries[i], round)) {
                    exact.set(false);
                }
            }
        });
        return exact.get();
    }

    /** What the searches of one call have in common. */
    private final class Round {
        final int effort;

        /** Longer postings are capped. */
        final long cap;

        /** The queries, if each is certain to find all that its list would take. */
        final BitSet findingAll;

        /**
         * By slot: one over the floor that its list had before the round, so that no shortlist depends on which thread
         * came first. It is 0 for a query, which finds its own neighbors, and empty where no list needs an offer.
         */
        final float[] eagerness;

        Round(int[] queries, int effort) {
            this.effort = effort;
            this.cap = sets.weights() == null || postings.longest() <= ALWAYS_READ
                    ? Math.max(ALWAYS_READ, 4L * effort)
                    : Math.max(READ_FOR_A_SHORTLIST, effort);
            boolean mayCap = postings.longest() > cap;
            this.findingAll = new BitSet();
            if (context.single() && ofTargets && !mayCap) {
                Arrays.stream(queries).forEach(findingAll::set);
            }
            boolean shortlists = context.single() && sets.weights() != null && mayCap;
            boolean offers = shortlists && Arrays.stream(queries).anyMatch(pairs::isTarget);
            this.eagerness = new float[offers ? postings.bound() : 0];
            for (int slot = 0; slot < eagerness.length; slot++) {
                eagerness[slot] = 1 / Math.max(LEAST_FLOOR, pairs.floor(slot));
            }
            for (int query : queries) {
                if (query < eagerness.length) {
                    eagerness[query] = 0;
                }
            }
        }
    }

    /** One worker's searches. */
    private final class Searcher {
        private final Overlaps overlaps = new Overlaps(sets, postings, context.seed());
        private final PairBatch batch = pairs.newBatch();
        private final Shortlist forQuery = new Shortlist();
        private final Shortlist forOthers = new Shortlist();
        private final IntArrayList chosen = new IntArrayList();
        private final IntSet taken = new IntOpenHashSet();
        private final CosineBound bound = new CosineBound(sets);

        @SuppressWarnings("UnusedVariable") // keeps the JIT from dropping the reads
        private int fetched;

        /** Returns whether it missed nothing. */
        boolean search(int query, Round round) {
            ItemWeights weights = sets.weights();
            boolean single = context.single();
            overlaps.begin(query, weights != null || !single);
            int capped = single || weights != null ? readAllButTheLongest(round) : readRarestFirst(round.effort);
            pairs.count(overlaps.metCount());
            if (weights != null && (capped > 0 || (!single && round.effort < postings.size()))) {
                proposeBest(query, weights, round);
                return false;
            }
            proposeAll(query, capped, overlaps.isQueryPosted() ? round.findingAll : NOBODY);
            return capped == 0;
        }

        /** Nearly every pair is settled without being scored, so far more can be read than the effort says. */
        private int readAllButTheLongest(Round round) {
            int capped = 0;
            for (int rank = 0; rank < overlaps.items(); rank++) {
                capped += overlaps.holders(rank) > round.cap ? 1 : 0;
            }
            for (int rank = 0; rank < overlaps.items(); rank++) {
                int holders = overlaps.holders(rank);
                overlaps.read(rank, holders > round.cap ? round.effort / capped + 1 : holders);
            }
            return capped;
        }

        /** Beside other properties each candidate must be scored, so the effort is shared out among the items. */
        private int readRarestFirst(int effort) {
            int capped = 0;
            for (int rank = 0; rank < overlaps.items(); rank++) {
                int length = Math.min(overlaps.holders(rank), Math.max(1, (effort - overlaps.metCount()) / 2));
                capped += length < overlaps.holders(rank) ? 1 : 0;
                overlaps.read(rank, length);
            }
            return capped;
        }

        /** @param findingQuery slots whose own search is certain to find this query */
        private void proposeAll(int query, int capped, BitSet findingQuery) {
            ItemWeights weights = sets.weights();
            double ofOtherProperties = 1 - context.term().share();
            float floor = pairs.floor(query);
            int proposed = 0;
            for (int i = 0, count = overlaps.metCount(); i < count; i++) {
                int slot = overlaps.met(i);
                long overlap = overlaps.take(slot);
                double atMost = weights == null || sets.isScoredByCount(query, slot)
                        ? sets.scoreSharing(query, slot, Overlaps.shared(overlap) + capped)
                        : overlaps.cosine(weights, slot, overlap);
                double reach = (atMost + ofOtherProperties) * (1 / Term.SLACK);
                if (reach >= floor || (!findingQuery.get(slot) && reach >= pairs.floor(slot))) {
                    propose(query, slot, atMost, capped, findingQuery);
                    if (++proposed % OFFERED_AT_ONCE == 0) {
                        batch.offer();
                        floor = pairs.floor(query);
                    }
                }
            }
            batch.offer();
        }

        private void propose(int query, int slot, double atMost, int capped, BitSet findingQuery) {
            if (slot == query) {
                return;
            }
            boolean isScore = context.single() && capped == 0 && sets.isScoredByCount(query, slot);
            if (isScore && findingQuery.get(slot)) {
                batch.addForFirst(query, slot, (float) atMost);
            } else if (isScore) {
                batch.addScored(query, slot, (float) atMost);
            } else if (atMost >= context.term().needFor(pairs.need(query, slot))) {
                batch.add(query, slot);
            }
        }

        /** Scores the pairs that are likeliest to enter the query's list, and those likeliest to enter another. */
        private void proposeBest(int query, ItemWeights weights, Round round) {
            int places = context.single()
                    ? PLACES_PER_ENTRY * Math.max(context.capacity(), pairs.capacity(query))
                            + round.effort / EFFORT_PER_PLACE
                    : 2 + round.effort / EFFORT_PER_PLACE_IN_A_MIX;
            boolean offers = round.eagerness.length > 0 && pairs.isTarget(query);
            forQuery.open(ofTargets || !context.single() ? places : 0);
            forOthers.open(places);
            for (int i = 0; i < overlaps.metCount(); i++) {
                int slot = overlaps.met(i);
                float promise = (float) overlaps.cosine(weights, slot, overlaps.take(slot));
                forQuery.consider(slot, promise);
                if (offers) {
                    forOthers.consider(slot, promise * round.eagerness[slot]);
                }
            }
            chosen.clear();
            forOthers.drainTo(chosen);
            forQuery.drainTo(chosen);
            proposeChosen(query, weights);
        }

        /** The last first, as those raise the query's floor the most. */
        private void proposeChosen(int query, ItemWeights weights) {
            bound.begin(weights, query);
            fetched = sets.fetch(chosen.elements(), 0, chosen.size());
            int proposed = 0;
            for (int i = chosen.size() - 1; i >= 0; i--) {
                int slot = chosen.getInt(i);
                if (taken.add(slot)
                        && bound.atMost(weights, slot) >= context.term().needFor(pairs.need(query, slot))) {
                    batch.add(query, slot);
                    if (++proposed % OFFERED_AT_ONCE == 0) {
                        batch.offer();
                    }
                }
            }
            taken.clear();
            batch.offer();
        }
    }
}
