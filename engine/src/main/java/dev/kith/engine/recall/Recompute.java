package dev.kith.engine.recall;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.search.Rounds;
import dev.kith.engine.search.NodeValues;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A full recompute beside the live work. It searches every list again, with more effort than live changes get, and then
 * audits a fresh sample; if that is below the target, it goes round once more.
 *
 * <p>It works on the live lists, in slices that take turns with the changes. So it needs no second graph in memory, and
 * every score that it offers is of two current profiles: it can neither make a list worse nor revive a node.
 */
public final class Recompute {
    /** About how many candidates one slice looks at, which bounds how long a change waits for it. */
    private static final int SLICE_CANDIDATES = 20_000_000;

    private static final int LARGEST_SLICE = 2048;
    private static final int MOST_PASSES = 4;
    private static final double EXTRA_EFFORT = 1.5;

    private final Sweep sweep;
    private final NeighborLists lists;
    private final NodeValues search;
    private final Auditor auditor;
    private final RecallControl effort;
    private final Refill refill;
    private @Nullable Sample survey;
    private int pass = 1;

    /** Whether this pass empties each list first: a search adds to a list, and takes no wrong entry out. */
    private boolean fromNothing;

    private long nodes;
    private int rounds;
    private boolean converged = true;
    private long pairs;
    private long searchNanos;
    private long auditNanos;

    /** Searches sources again, on every shard. */
    public interface Refill {
        Rounds run(int[] slots, int effort);
    }

    public Recompute(Graph graph, NodeValues search, Auditor auditor, RecallControl effort, Refill refill) {
        this.sweep = new Sweep(graph.roles());
        this.lists = graph.lists();
        this.search = search;
        this.auditor = auditor;
        this.effort = effort;
        this.refill = refill;
    }

    /** Does one slice, and returns whether all is done. The slice before must have had all its answers. */
    public boolean advance() {
        long started = System.nanoTime();
        long pairsBefore = search.pairsScored();
        if (!sweep.isAtEnd()) {
            searchSlice();
            searchNanos += System.nanoTime() - started;
        } else if (survey == null) {
            survey = auditor.startSurvey();
        } else if (auditor.isSurveying()) {
            auditor.advance();
            auditNanos += System.nanoTime() - started;
        } else {
            return endPass(survey);
        }
        pairs += search.pairsScored() - pairsBefore;
        return false;
    }

    private void searchSlice() {
        int wider = (int) Math.min(effort.most(), effort.get() * (effort.isSteered() ? EXTRA_EFFORT : 1));
        int[] slice = sweep.take(Math.max(64, Math.min(LARGEST_SLICE, SLICE_CANDIDATES / wider)));
        if (fromNothing) {
            Arrays.stream(slice).forEach(lists::discard);
        }
        Rounds ran = refill.run(slice, wider);
        nodes += pass == 1 ? slice.length : 0;
        rounds = Math.max(rounds, ran.count());
        converged &= ran.converged();
    }

    private boolean endPass(Sample ended) {
        double misses = ended.misses().rate();
        boolean fellShort = effort.isSteered() && misses > effort.allowedMisses();
        fromNothing = pass == 1 && ended.foundWrongEntries();
        if (pass == MOST_PASSES || !(fellShort || fromNothing)) {
            return true;
        }
        if (!fromNothing) {
            effort.raiseFor(misses);
        }
        sweep.rewind();
        survey = null;
        pass++;
        return false;
    }

    /** The times are those of its own slices, without the live work between them. */
    public RecomputeStats stats(long relationships) {
        return new RecomputeStats(
                nodes,
                rounds,
                converged,
                pairs,
                0,
                TimeUnit.NANOSECONDS.toMillis(searchNanos),
                TimeUnit.NANOSECONDS.toMillis(auditNanos),
                relationships);
    }
}
