package dev.kith.engine.recall;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.search.Rounds;
import dev.kith.engine.search.Search;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;
import java.util.concurrent.TimeUnit;

/**
 * Rebuilds many new lists in one slice, so that each pair is scored once and each list published once. Its passes are one
 * series of searches, and it audits against this shard alone: the others have not seen its nodes yet.
 */
public final class BulkBuild extends Rebuild {
    /** New lists are built in bulk from this share of the shard's nodes on. */
    private static final double LEAST_SHARE = 0.25;

    /** A bulk search comes upon a pair from either end, and a live one only from the newer. That takes more effort. */
    private static final double LIVE_OVER_BULK = 1.5;

    private final GraphSettings settings;
    private final boolean indexed;
    private final LocalAudit audit;
    private final int[] nodes;
    private int roundsUsed;
    private boolean everConverged;

    public BulkBuild(
            GraphSettings settings, Graph graph, Search search, Auditor auditor, RecallControl control, int[] nodes) {
        super(graph, search, auditor, control, control.bulkBuilds);
        this.settings = settings;
        this.indexed = settings.sampler() == Sampler.AUTO;
        this.audit = new LocalAudit(graph.lists(), search);
        this.nodes = nodes;
    }

    /** Whether so many new lists, in a shard of so many nodes, are cheaper in bulk than through the live path. */
    public static boolean pays(int lists, int nodes) {
        return lists > Search.SMALL_GRAPH && lists >= LEAST_SHARE * nodes;
    }

    /** Builds to the end. The result counts no relationships, as only the caller writes any. */
    public RecomputeStats run() {
        RecomputeStats prepared = prepare();
        boolean done = false;
        while (!done) {
            done = advance();
        }
        search.values().finish();
        if (indexed && settings.shards() == 1) { // with several, the build goes on in the answers to their probes
            control.scale(LIVE_OVER_BULK);
        }
        return prepared.plus(stats(0));
    }

    private RecomputeStats prepare() {
        long started = System.nanoTime();
        long pairsBefore = search.values().pairsScored();
        search.values().prepare();
        if (indexed && control.isSteered()) {
            control.setEffort(audit.calibrate(Dice.sample(nodes, Sample.SMALLEST, settings.seed()), control));
            search.values().finish();
        }
        long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);
        return new RecomputeStats(0, 0, true, search.values().pairsScored() - pairsBefore, millis, 0, 0, 0);
    }

    @Override
    int[] slots() {
        return nodes;
    }

    @Override
    int sliceSize() {
        return nodes.length;
    }

    /** All passes together have {@code max-iterations} rounds. */
    @Override
    Rounds search(int[] slice) {
        int most = settings.descent().maxIterations();
        Rounds rounds = search.extend(slice, width.effort(), most - roundsUsed);
        roundsUsed = Math.min(most, roundsUsed + rounds.count());
        everConverged |= rounds.converged();
        return new Rounds(roundsUsed, rounds.converged(), rounds.exact());
    }

    @Override
    Sample startSample() {
        return auditor.localSample(audit);
    }

    @Override
    boolean canImprove(int pass, Rounds rounds) {
        return !rounds.exact() && width.effort() < control.most() && (indexed || everConverged);
    }
}
