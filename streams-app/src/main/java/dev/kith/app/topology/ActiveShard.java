package dev.kith.app.topology;

import dev.kith.app.store.Ledger;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.shard.Shard;
import java.time.Duration;
import java.util.function.Function;

/** What other threads may do with a shard that runs on this instance. */
public final class ActiveShard {
    private final int index;
    private final EngineWorker worker;
    private volatile boolean loaded;
    private volatile long pending;

    ActiveShard(int index, EngineWorker worker) {
        this.index = index;
        this.worker = worker;
    }

    /** Whether the engine holds, and has indexed, all that the store did when the shard was opened. */
    public boolean isLoaded() {
        return loaded;
    }

    /** How long the engine has been at its present batch. */
    public Duration sinceTurn() {
        return worker.sinceTurn();
    }

    /** Runs the reader between two steps of the engine. */
    public <T> T read(Duration patience, Function<Shard, T> reader) {
        snapshot();
        return worker.read(patience, reader);
    }

    public void recompute() {
        snapshot();
        worker.submit(0, Shard::startRecompute);
        worker.wake();
    }

    /**
     * The engine's latest figures, beside those of the committed ledger.
     *
     * @param revision of the running settings; a ledger with another has all its work ahead
     */
    public ShardStatus status(Ledger committed, int shards, int revision) {
        EngineWorker.Snapshot snapshot = snapshot();
        GraphStats engine = snapshot.stats();
        boolean idle = committed.isIdle() && committed.revision() == revision;
        return new ShardStatus(
                index,
                new GraphStats(
                        engine.nodeCount(),
                        engine.sourceCount(),
                        engine.similarityPairs(),
                        Math.max(engine.pending(), pending),
                        engine.estimatedRecall(),
                        engine.effort(),
                        engine.pairsScored(),
                        engine.messagesSent(),
                        engine.disk()),
                snapshot.audit().ageSeconds(),
                committed.eventsProcessed(),
                committed.eventsRejected(),
                committed.listsPublished(),
                snapshot.recomputing(),
                committed.recomputesCompleted(),
                committed.lastRecompute(),
                new ShardStatus.Position(
                        committed.nextRoutedOffset(), idle, committed.sent(shards), committed.received(shards)));
    }

    int index() {
        return index;
    }

    void markLoaded() {
        loaded = true;
    }

    void setPending(long pending) {
        this.pending = pending;
    }

    private EngineWorker.Snapshot snapshot() {
        EngineWorker.Snapshot snapshot = loaded ? worker.snapshot() : null;
        if (snapshot == null) {
            throw new ShardUnavailableException("Shard " + index + " is loading.");
        }
        return snapshot;
    }
}
