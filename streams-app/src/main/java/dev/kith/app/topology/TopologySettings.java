package dev.kith.app.topology;

import dev.kith.engine.durable.ShardSettings;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Shard;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.output.OutputEncoder;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * All that the topology is built from.
 *
 * @param revision of the settings; a shard whose state has an earlier one computes and publishes all its lists again
 * @param versionFloor every published version is above it
 * @param recomputeInterval null for never
 * @param eventBytes the largest input record that the routed topic takes
 * @param rejectedBytes the largest input record that the rejected topic takes
 */
public record TopologySettings(
        GraphSettings graph,
        Topics topics,
        KnownTopics known,
        EventDecoder decoder,
        OutputEncoder encoder,
        int revision,
        long versionFloor,
        @Nullable Duration recomputeInterval,
        int eventBytes,
        int rejectedBytes) {
    ShardSettings shard(int index) {
        return new ShardSettings(graph, index, revision, Shard.Mode.SERVICE, spareHeapBytes());
    }

    /** The heap that a shard may give to its waiting profiles, and again to its lists, to spare reads of its store. */
    long spareHeapBytes() {
        return graph.memoryBudget() == null ? heapShareBytes() : 0;
    }

    /** What one cache of one shard may take. That of the large profiles that keep changing has it under a budget too. */
    long heapShareBytes() {
        return Runtime.getRuntime().maxMemory() / 32 / graph.shards();
    }
}
