package dev.kith.engine.estimate;

import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;

/**
 * What a graph needs. A heap below the low end cannot hold the graph; the high end leaves room to compute it.
 *
 * @param heap for all shards in one process
 * @param heapPerShard for a process that holds one shard
 * @param disk for the service's stores, and for the profiles beyond a memory budget
 */
public record Estimate(long nodeCount, Bytes heap, Bytes heapPerShard, Bytes disk) {
    private static final Bytes BASE = new Bytes(0, 16 << 20);

    /** A property whose metric or length is still undecided counts as empty. */
    public static Estimate of(GraphSettings settings, Workload workload) {
        long dimensions = settings.schema().properties().stream()
                .mapToLong(p -> p.dimensions())
                .sum();
        long raw = 4 * dimensions * workload.nodes() + 4 * workload.setItems();
        Bytes profiles = new Bytes(raw, 4 * raw);
        Bytes lists = new Bytes(8, 64).times((double) settings.topK() * workload.nodes());
        MemoryBudget budget = settings.memoryBudget();
        if (budget != null && raw > budget.bytes()) {
            profiles = new Bytes(0, budget.bytes());
        }
        Bytes graph = profiles.plus(lists);
        return new Estimate(
                workload.nodes(),
                graph.plus(BASE),
                graph.times(1.0 / settings.shards()).plus(BASE),
                graph);
    }
}
