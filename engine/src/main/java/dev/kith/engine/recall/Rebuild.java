package dev.kith.engine.recall;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.search.Rounds;
import dev.kith.engine.search.Search;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Searches many lists until they meet the target. A pass searches them a slice at a time, audits a sample, and has the
 * {@link RecallControl} correct the effort, up or down. Another follows while the sample falls short.
 */
public abstract sealed class Rebuild permits BulkBuild, Recompute {
    final Graph graph;
    final Search search;
    final Auditor auditor;
    final RecallControl control;
    final RecallControl.Width width;

    private int pass = 1;
    private int[] slots = {};
    private int next;
    private Rounds rounds = Rounds.EXACT;

    /** Null while the pass has slots to search. */
    private @Nullable Sample sample;

    /** Whether this pass empties each list first: a search adds to a list, and takes no wrong entry out. */
    private boolean fromNothing;

    private long pairs;
    private long searchNanos;
    private long auditNanos;

    Rebuild(Graph graph, Search search, Auditor auditor, RecallControl control, RecallControl.Width width) {
        this.graph = graph;
        this.search = search;
        this.auditor = auditor;
        this.control = control;
        this.width = width;
    }

    /** The slots for a pass that starts now. */
    abstract int[] slots();

    abstract int sliceSize();

    abstract Rounds search(int[] slice);

    abstract Sample startSample();

    /** Whether another pass could do better than this one. */
    abstract boolean canImprove(int pass, Rounds rounds);

    /** Does one slice, and returns whether all is done. The slice before must have had all its answers. */
    public final boolean advance() {
        long started = System.nanoTime();
        long pairsBefore = search.values().pairsScored();
        boolean done = false;
        if (sample == null) {
            searchSlice();
            searchNanos += System.nanoTime() - started;
        } else {
            done = sample.advance() && endPass(sample);
            auditNanos += System.nanoTime() - started;
        }
        pairs += search.values().pairsScored() - pairsBefore;
        return done;
    }

    private void searchSlice() {
        if (next == 0) {
            slots = slots();
            rounds = Rounds.EXACT;
        }
        int[] slice = Arrays.copyOfRange(slots, next, Math.min(slots.length, next + sliceSize()));
        if (fromNothing) {
            Arrays.stream(slice).filter(graph.roles()::isSource).forEach(graph.lists()::discard);
        }
        rounds = rounds.and(search(slice));
        next += slice.length;
        if (next == slots.length) {
            sample = startSample();
        }
    }

    /** Returns whether it was the last. */
    private boolean endPass(Sample audited) {
        boolean fellShort = control.fallsShort(audited.misses());
        boolean overshot = !fellShort && pass == 1 && !rounds.exact(); // a later pass builds on the earlier ones
        boolean needsMore = fellShort && canImprove(pass, rounds);
        fromNothing = pass == 1 && audited.foundWrongEntries();
        if (!fromNothing && (overshot || needsMore)) {
            width.correct(audited.misses());
        }
        pass++;
        next = 0;
        sample = null;
        return !fromNothing && !needsMore;
    }

    /** The times are those of its own slices, without the live work between them. */
    public final RecomputeStats stats(long relationships) {
        return new RecomputeStats(
                slots.length,
                rounds.count(),
                rounds.converged(),
                pairs,
                0,
                TimeUnit.NANOSECONDS.toMillis(searchNanos),
                TimeUnit.NANOSECONDS.toMillis(auditNanos),
                relationships);
    }
}
