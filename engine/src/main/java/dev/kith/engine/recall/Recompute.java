package dev.kith.engine.recall;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.search.Rounds;
import dev.kith.engine.search.Search;

/**
 * Rebuilds every list beside the live work, in slices that take turns with the changes. It needs no second graph in
 * memory, and every score that it offers is of two current profiles: it can neither make a list worse nor revive a node.
 */
public final class Recompute extends Rebuild {
    /** About how many candidates one slice looks at, which bounds how long a change waits for it. */
    private static final int SLICE_CANDIDATES = 20_000_000;

    private static final int LARGEST_SLICE = 2048;
    private static final int MOST_PASSES = 4;

    private final Refill refill;

    /** Searches those of the slots again that are sources, on every shard. */
    public interface Refill {
        Rounds run(int[] slots, int effort);
    }

    public Recompute(Graph graph, Search search, Auditor auditor, RecallControl control, Refill refill) {
        super(graph, search, auditor, control, control.recomputes);
        this.refill = refill;
    }

    @Override
    int[] slots() {
        return graph.roles().sources().toArray();
    }

    @Override
    int sliceSize() {
        return Math.max(64, Math.min(LARGEST_SLICE, SLICE_CANDIDATES / width.effort()));
    }

    @Override
    Rounds search(int[] slice) {
        return refill.run(slice, width.effort());
    }

    @Override
    Sample startSample() {
        return auditor.startSample(control::isDecided);
    }

    @Override
    boolean canImprove(int pass, Rounds rounds) {
        return pass < MOST_PASSES;
    }
}
