package dev.kith.app.cluster;

import dev.kith.app.topology.RunningShards;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * Finds input offsets before which every event has been stored by its shard, and hands them to the local shards. Those
 * are the routers' committed offsets, once the shards have passed all that the routed topic held at the time.
 */
final class Checkpoints {
    private final RunningShards local;
    private Map<TopicPartition, Long> inputs = Map.of();
    private Map<TopicPartition, Long> routedEnds = Map.of();

    Checkpoints(RunningShards local) {
        this.local = local;
        local.setCheckpoint(Map.of());
    }

    /** The group's offsets must have been read before the inventory, which showed no damage, and the ends after it. */
    void offer(Map<TopicPartition, Long> committed, Inventory inventory, Map<TopicPartition, Long> ends) {
        if (arePassed(committed)) {
            local.setCheckpoint(inputs);
            inputs = new HashMap<>(committed);
            inputs.keySet().retainAll(inventory.partitions(TopicRole.INPUT));
            routedEnds = ends;
        }
        if (committed.entrySet().containsAll(ends.entrySet())) {
            local.setCheckpoint(inputs);
        }
    }

    private boolean arePassed(Map<TopicPartition, Long> committed) {
        return routedEnds.entrySet().stream()
                .allMatch(end -> committed.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }
}
