package dev.kith.app.topology;

import dev.kith.engine.durable.EngineWorker;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The shards that run on this instance: where their stream threads and all other threads meet. */
public final class RunningShards {
    private final Map<Integer, EngineWorker> active = new ConcurrentHashMap<>();
    private final Map<Integer, CompletableFuture<Void>> stopping = new ConcurrentHashMap<>();
    private final BooleanSupplier flooded;
    private volatile LongConsumer latencyListener = millis -> {};
    private volatile Map<TopicPartition, Long> checkpoint = Map.of();
    private volatile IntConsumer openListener = shard -> {};

    /** {@code flooded} tells whether many more events are about to come. */
    public RunningShards(BooleanSupplier flooded) {
        this.flooded = flooded;
    }

    public @Nullable EngineWorker get(int shard) {
        return active.get(shard);
    }

    public Set<Integer> indexes() {
        return Set.copyOf(active.keySet());
    }

    public void onUpdate(LongConsumer latencyMillis) {
        latencyListener = latencyMillis;
    }

    /** Sets who is told of each shard that comes to run here. */
    public void onOpen(IntConsumer listener) {
        openListener = listener;
    }

    /** Tells the shards of input offsets before which every event has been stored. */
    public void setCheckpoint(Map<TopicPartition, Long> offsets) {
        checkpoint = Map.copyOf(offsets);
    }

    /** Completes once the engines of all closed shards have stopped. */
    public CompletableFuture<Void> enginesStopped() {
        return CompletableFuture.allOf(stopping.values().toArray(CompletableFuture<?>[]::new));
    }

    void start(int shard, EngineWorker worker) {
        worker.start(stopping.getOrDefault(shard, CompletableFuture.completedFuture(null)));
        active.put(shard, worker);
        openListener.accept(shard);
    }

    void stop(int shard, EngineWorker worker) {
        stopping.put(shard, worker.close());
        active.remove(shard, worker);
    }

    Map<TopicPartition, Long> checkpoint() {
        return checkpoint;
    }

    int count() {
        return active.size();
    }

    boolean isFlooded() {
        return flooded.getAsBoolean();
    }

    void reportApplied(long eventTimestamp) {
        latencyListener.accept(Math.max(0, System.currentTimeMillis() - eventTimestamp));
    }
}
