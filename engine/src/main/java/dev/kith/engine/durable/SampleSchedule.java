package dev.kith.engine.durable;

import dev.kith.engine.report.AuditStatus;

/**
 * When a shard measures its recall afresh. The audits that changes earn trail the graph, and know nothing of damage that
 * came without a change. So a sample follows each burst of changes and each restart, and the shard has not settled until
 * that one is done. Another comes every so often whatever happens.
 */
final class SampleSchedule {
    /** A pause this long ends a burst. */
    private static final long QUIET_MILLIS = 250;

    /** A burst that changed this share of the lists always gets its sample, and a smaller one only after a rest. */
    private static final double LARGE_BURST = 0.1;

    /** A sample's time grows with the nodes, and so does the rest after it: 5 s for 100,000. */
    private static final double REST_MILLIS_PER_NODE = 0.05;

    private static final long SHORTEST_REST_MILLIS = 5_000;
    private static final int RESTS_WHILE_CHANGING = 12;
    private static final int RESTS_WHILE_UNCHANGED = 120;

    private long startedAt;
    private long changes;
    private long changedAt;
    private boolean owed;

    /** The count of ended samples at which the last one that was asked for is among them. */
    private long askedThrough;

    private long awaitedThrough;
    private boolean holding = true;

    SampleSchedule(long now) {
        startedAt = now;
    }

    /**
     * Takes the engine's latest figures, and returns whether to start a sample now.
     *
     * @param busy whether changes of the shard's own nodes are under way
     */
    boolean isDue(EngineWorker.Figures engine, boolean busy, long now) {
        AuditStatus status = engine.audit();
        long rest = Math.max(SHORTEST_REST_MILLIS, (long)
                (REST_MILLIS_PER_NODE * engine.stats().nodeCount()));
        if (status.changes() > changes) {
            boolean large = status.changes() >= LARGE_BURST * engine.stats().sourceCount();
            owed |= status.approximate() && (large || now - startedAt >= rest);
        }
        changedAt = busy || status.changes() > changes ? now : changedAt;
        changes = status.changes();

        boolean closing = owed && now - changedAt >= QUIET_MILLIS;
        boolean periodic = now - startedAt >= rest * (changes > 0 ? RESTS_WHILE_CHANGING : RESTS_WHILE_UNCHANGED);
        // A recompute ends with a sample of its own, and nothing waits for a recompute.
        boolean due = (closing || periodic) && status.samples() >= askedThrough && !engine.recomputing();
        if (due) {
            startedAt = now;
            askedThrough = status.samples() + 1;
            awaitedThrough = owed ? askedThrough : awaitedThrough;
            owed = false;
        }
        holding = (owed || status.samples() < awaitedThrough) && !engine.recomputing();
        return due;
    }

    /** Whether the shard should not count as settled yet. */
    boolean isHolding() {
        return holding;
    }
}
