package dev.kith.engine.search;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;
import dev.kith.engine.slots.Slots;
import dev.kith.engine.slots.SortedInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * Brings a <em>hub</em>, a node that belongs in many lists, into all of them. A search offers a node only to its own
 * candidates, which is enough while about as many lists want it as it has neighbors. Two signs show that more do:
 *
 * <ul>
 *   <li>Unusually many candidates took it. Its search is widened for as long as that goes on.
 *   <li>One of a few lists drawn at random takes it. Then a good share of all lists would, wherever they lie, and it
 *       is offered to every one.
 * </ul>
 */
final class Spread {
    /** A hub enters this many times as many lists as the average target is in. */
    private static final double UNUSUAL = 4;

    private static final int WIDENING = 4;

    /** Finds a node that a twentieth of all lists want 24 times in 25. */
    private static final int DRAWN_LISTS = 64;

    private final Roles roles;
    private final NeighborLists lists;
    private final Search search;
    private final int shards;

    /** A random sampler without a target is plain NN-Descent, whose lists may be so poor as to take anything. */
    private final boolean wanted;

    private long seed;

    Spread(GraphSettings settings, Graph graph, Search search) {
        this.roles = graph.roles();
        this.lists = graph.lists();
        this.search = search;
        this.shards = settings.shards();
        this.wanted =
                settings.sampler() == Sampler.AUTO || settings.targetRecall().isPresent();
        this.seed = Dice.roll(settings.seed(), -2);
    }

    /** Some queries, and how many sources listed each at one moment. */
    final class Tally {
        private final int[] queries;
        private final int[] listings;

        private Tally(int[] queries) {
            this.queries = queries;
            this.listings = new int[queries.length];
            for (int i = 0; i < queries.length; i++) {
                listings[i] = listingsOf(queries[i]);
            }
        }

        /** The queries that have since entered at least so many more lists. */
        private int[] thatGained(double least) {
            IntArrayList gainers = new IntArrayList();
            for (int i = 0; i < queries.length; i++) {
                if (listingsOf(queries[i]) - listings[i] >= least) {
                    gainers.add(queries[i]);
                }
            }
            return gainers.toIntArray();
        }
    }

    /** To be taken before the queries are searched. */
    Tally tally(int[] queries) {
        return new Tally(queries);
    }

    /** Follows a search that was not exact, within its series. */
    void run(Tally before, int effort) {
        if (wanted) {
            widen(before, effort);
            offerAtRandom(before.queries);
        }
    }

    private void widen(Tally before, int effort) {
        int[] hubs = before.thatGained(unusualGain());
        for (long wider = (long) WIDENING * effort; hubs.length > 0; wider *= WIDENING) {
            Tally tally = new Tally(hubs);
            boolean exact =
                    search.seed(hubs, (int) Math.min(wider, roles.residents().size()));
            hubs = exact || wider >= roles.residents().size() ? new int[0] : tally.thatGained(unusualGain());
        }
    }

    /** A shard sees its part of a node's listings for the root of that part of the effort, hence the root. */
    private double unusualGain() {
        double sourcesPerTarget =
                (double) roles.sourceCount() / Math.max(1, roles.targets().size());
        double usual = lists.sizes().capacity() * sourcesPerTarget / Math.sqrt(shards);
        return UNUSUAL * Math.max(1, usual);
    }

    private void offerAtRandom(int[] queries) {
        int[] targets = Slots.where(queries, roles::isTarget);
        int[] drawn = targets.length == 0 ? targets : drawOtherThan(queries);
        if (drawn.length > 0) {
            Tally tally = new Tally(targets);
            search.compare(targets, drawn);
            int[] hubs = tally.thatGained(1);
            if (hubs.length > 0) {
                search.seed(hubs, roles.residents().size());
            }
        }
    }

    /** A query's list has just had a search of its own, and says nothing of the older ones. */
    private int[] drawOtherThan(int[] queries) {
        seed = Dice.roll(seed, 0);
        IntSet drawn = new IntOpenHashSet();
        for (int i = 0; i < Math.min(DRAWN_LISTS, roles.sourceCount()); i++) {
            drawn.add(roles.sources().draw(seed, i));
        }
        for (int query : queries) {
            drawn.remove(query);
        }
        return drawn.toIntArray();
    }

    private int listingsOf(int slot) {
        int[] listers = lists.listers(slot);
        int sources = 0;
        for (int i = 0; i < SortedInts.size(listers); i++) {
            sources += roles.isSource(SortedInts.get(listers, i)) ? 1 : 0;
        }
        return sources;
    }
}
