package dev.kith.engine.search;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.settings.Descent;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;
import dev.kith.engine.slots.Slots;
import java.util.function.IntPredicate;

/**
 * Improves the lists of some queries, and the lists that they belong in: seeds them, joins around them, and spreads the
 * hubs among them. It is the same whether the {@link NodeValues} are in memory or on disk.
 */
public final class Search {
    /** Up to so many residents, the default sampler scans them all. */
    public static final int SMALL_GRAPH = 2048;

    private final Descent descent;
    private final boolean indexed;
    private final Roles roles;
    private final NeighborLists lists;
    private final NodeValues values;
    private final Workers workers;
    private final RandomSeeds randomSeeds;
    private final Spread spread;
    private long roundSeed;
    private long approximateSearches;

    public Search(GraphSettings settings, Graph graph, NodeValues values, Workers workers) {
        this.descent = settings.descent();
        this.indexed = settings.sampler() == Sampler.AUTO;
        this.roles = graph.roles();
        this.lists = graph.lists();
        this.values = values;
        this.workers = workers;
        this.randomSeeds = new RandomSeeds(settings, graph);
        this.spread = new Spread(settings, graph, this);
        this.roundSeed = ~settings.seed();
    }

    /** Searches as a series of its own. */
    public Rounds run(int[] queries, int effort) {
        Rounds rounds = search(queries, effort, descent.maxIterations(), node -> true);
        values.finish();
        return rounds;
    }

    /** Searches within a series, which spares it what earlier ones covered. It joins only where seeding brought news. */
    public Rounds extend(int[] queries, int effort, int maxRounds) {
        return search(queries, effort, maxRounds, this::isWorthJoining);
    }

    private Rounds search(int[] queries, int effort, int maxRounds, IntPredicate joined) {
        int[] listings = spread.listings(queries);
        if (seed(queries, effort)) {
            return Rounds.EXACT;
        }
        Rounds rounds = join(Slots.where(queries, joined), maxRounds);
        spread.run(queries, listings, effort);
        approximateSearches += queries.length;
        return rounds;
    }

    /** Gives each query its first candidates, and returns whether that leaves nothing to find. */
    public boolean seed(int[] queries, int effort) {
        boolean exhaustive = roles.residents().size() <= Math.max(indexed ? SMALL_GRAPH : 0, effort);
        boolean exact = false;
        if (exhaustive || indexed) {
            exact = values.scoreNearest(queries, exhaustive ? NodeValues.EXHAUSTIVE : effort);
        } else {
            values.score(queries, randomSeeds.draw(effort));
        }
        lists.commit(workers);
        return exact;
    }

    /** Runs rounds of NN-Descent around the nodes that still have something to try, until too little changes. */
    private Rounds join(int[] nodes, int maxRounds) {
        long entries = 0;
        for (int node : nodes) {
            entries += lists.capacity(node);
        }
        for (int round = 1; round <= maxRounds; round++) {
            roundSeed = Dice.roll(roundSeed, 0);
            values.scoreJoin(round == 1 ? nodes : Slots.where(nodes, this::isWorthJoining), round == 1, roundSeed);
            if (lists.commit(workers) <= descent.deltaThreshold() * entries) {
                return new Rounds(round, true, false);
            }
        }
        return new Rounds(maxRounds, false, false);
    }

    private boolean isWorthJoining(int node) {
        return lists.hasFreshEdge(node) || lists.size(node) < lists.topK();
    }

    /** Scores each query against each of a few residents. */
    void compare(int[] queries, int[] residents) {
        values.score(queries, (query, worker) -> residents);
        lists.commit(workers);
    }

    /** Completes the queries' own lists, down to their floors, by brute force. */
    public void complete(int[] queries) {
        values.scoreTargets(queries);
        lists.commit(workers);
    }

    public NodeValues values() {
        return values;
    }

    /** The queries so far whose search was not exact. */
    public long approximateSearches() {
        return approximateSearches;
    }
}
