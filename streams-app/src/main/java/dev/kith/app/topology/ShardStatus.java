package dev.kith.app.topology;

import dev.kith.app.store.Ledger;
import dev.kith.engine.durable.EngineWorker;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.RecomputeStats;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One shard's figures, as plain values that can travel between instances. The counters are committed ones.
 *
 * @param graph as of the engine's last step; its {@code pending} includes changes that the engine has yet to see
 * @param estimateAgeSeconds since the lists of the estimated recall were audited; null if that is unknown
 * @param eventsProcessed the events that were accepted, whether or not they changed anything
 */
public record ShardStatus(
        int shard,
        GraphStats graph,
        @Nullable Double estimateAgeSeconds,
        long eventsProcessed,
        long eventsRejected,
        long listsPublished,
        boolean recomputing,
        long recomputesCompleted,
        @Nullable RecomputeStats lastRecompute,
        Position position) {
    /**
     * The engine's latest figures, beside those of the committed ledger.
     *
     * @param revision of the running settings; a ledger with another has all its work ahead
     */
    public static ShardStatus of(int shard, EngineWorker worker, Ledger committed, int shards, int revision) {
        EngineWorker.Figures engine = worker.figures();
        boolean idle = committed.isIdle() && committed.revision() == revision;
        return new ShardStatus(
                shard,
                engine.stats().withPending(Math.max(engine.stats().pending(), worker.openWork())),
                engine.audit().ageSeconds(),
                committed.eventsProcessed(),
                committed.eventsRejected(),
                committed.listsPublished(),
                worker.isRecomputing(),
                committed.recomputesCompleted(),
                committed.lastRecompute(),
                new Position(committed.nextRoutedOffset(), idle, committed.sent(shards), committed.received(shards)));
    }

    /**
     * How far the shard's committed state has come.
     *
     * @param nextOffset in the shard's partition of the routed topic
     * @param idle whether all that it has read shows in its lists and messages
     * @param sent the batches of messages sent to each shard
     * @param received the batches of messages received from each shard
     */
    public record Position(long nextOffset, boolean idle, List<Long> sent, List<Long> received) {}
}
