package dev.kith.app.topology;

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
public final class LocalShards {
    private final Map<Integer, ActiveShard> active = new ConcurrentHashMap<>();
    private final Map<Integer, CompletableFuture<Void>> stopping = new ConcurrentHashMap<>();
    private final BooleanSupplier flooded;
    private volatile LongConsumer latencyListener = millis -> {};
    private volatile Map<TopicPartition, Long> checkpoint = Map.of();
    private volatile IntConsumer openListener = shard -> {};

    /** {@code flooded} tells whether many more events are about to come. */
    public LocalShards(BooleanSupplier flooded) {
        this.flooded = flooded;
    }

    public @Nullable ActiveShard get(int shard) {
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

    void add(ActiveShard shard) {
        active.put(shard.index(), shard);
        openListener.accept(shard.index());
    }

    void remove(ActiveShard shard, CompletableFuture<Void> engineStopped) {
        stopping.put(shard.index(), engineStopped);
        active.remove(shard.index(), shard);
    }

    CompletableFuture<Void> lastEngineStopped(int shard) {
        return stopping.getOrDefault(shard, CompletableFuture.completedFuture(null));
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
