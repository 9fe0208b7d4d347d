package dev.kith.app.service;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StandbyUpdateListener;
import org.apache.kafka.streams.processor.TaskId;

/**
 * Tracks the shards of which this instance has a copy that is near enough to answer queries from. A copy still counts
 * while it is being promoted, which is when it is needed most.
 */
final class Standbys implements StandbyUpdateListener {
    private static final long LARGEST_LAG = 100_000;

    private final Set<Integer> near = ConcurrentHashMap.newKeySet();

    boolean isNear(int shard) {
        return near.contains(shard);
    }

    /** A copy that starts from nothing counts only after its first batch has shown how far it has to go. */
    @Override
    public void onUpdateStart(TopicPartition changelog, String store, long startingOffset) {
        set(changelog, startingOffset > 0);
    }

    @Override
    public void onBatchLoaded(
            TopicPartition changelog, String store, TaskId task, long batchEnd, long batchSize, long currentEnd) {
        set(changelog, currentEnd - batchEnd <= LARGEST_LAG);
    }

    @Override
    public void onUpdateSuspended(
            TopicPartition changelog, String store, long storeOffset, long currentEnd, SuspendReason reason) {
        if (reason != SuspendReason.PROMOTED) {
            forget(changelog.partition());
        }
    }

    /** For a shard that has come to run here: should it be restored again, it may be from nothing. */
    void forget(int shard) {
        near.remove(shard);
    }

    private void set(TopicPartition changelog, boolean isNear) {
        if (isNear) {
            near.add(changelog.partition());
        } else {
            forget(changelog.partition());
        }
    }
}
