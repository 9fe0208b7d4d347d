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

    /** How many sources list each of the slots now. */
    int[] listings(int[] slots) {
        int[] listings = new int[slots.length];
        for (int i = 0; i < slots.length; i++) {
            listings[i] = listingsOf(slots[i]);
        }
        return listings;
    }

    /** Follows a search that was not exact, within its series, given the queries' {@link #listings} before it. */
    void run(int[] queries, int[] before, int effort) {
        if (wanted) {
            widen(gainers(queries, before, unusualGain()), (long) WIDENING * effort);
            offerAtRandom(queries);
        }
    }

    private void widen(int[] hubs, long effort) {
        int all = roles.residents().size();
        int[] before = listings(hubs);
        if (hubs.length > 0 && !search.seed(hubs, (int) Math.min(effort, all)) && effort < all) {
            widen(gainers(hubs, before, unusualGain()), WIDENING * effort);
        }
    }

    /** The slots that have since entered at least so many more lists. */
    private int[] gainers(int[] slots, int[] before, double least) {
        IntArrayList gainers = new IntArrayList();
        for (int i = 0; i < slots.length; i++) {
            if (listingsOf(slots[i]) - before[i] >= least) {
                gainers.add(slots[i]);
            }
        }
        return gainers.toIntArray();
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
            int[] before = listings(targets);
            search.compare(targets, drawn);
            int[] hubs = gainers(targets, before, 1);
            if (hubs.length > 0) {
                search.seed(hubs, roles.residents().size());
            }
        }
    }

    /** A query's list has just had a search of its own, and says nothing of the older ones. */
    private int[] drawOtherThan(int[] queries) {
        seed = Dice.roll(seed, 0);
        IntSet drawn = new IntOpenHashSet(roles.sources().sample(DRAWN_LISTS, seed));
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
