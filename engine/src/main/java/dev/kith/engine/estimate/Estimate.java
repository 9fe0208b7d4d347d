package dev.kith.engine.estimate;

import dev.kith.engine.graph.ListSizes;
import dev.kith.engine.profile.Metric;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import dev.kith.engine.settings.Sampler;

/**
 * What a graph needs. A heap below the low end cannot hold the graph; the high end leaves room to compute it.
 *
 * <p>Each cost below follows the layout of one part of the engine, on a JVM with compressed references. Its low end is
 * that part with no room to spare, and its high end is the part just after its arrays have grown.
 *
 * @param nodeCount the most nodes that the graph holds
 * @param heap for all shards in one process
 * @param heapPerShard for a process that holds one shard
 * @param disk for the service's stores, and for the profiles beyond a memory budget
 */
public record Estimate(long nodeCount, Bytes heap, Bytes heapPerShard, Bytes disk) {
    /** An id's string and table entry, and its place in each array that is indexed by slot. */
    private static final Bytes SLOT = new Bytes(80, 150);

    /** A list's header, and that of its reverse list. */
    private static final Bytes LIST = new Bytes(24, 64);

    /** An entry, and its mirror in a reverse list if it is filled. */
    private static final Bytes LIST_ENTRY = new Bytes(8, 14);

    /** A value's headers, and its place in a column and an index. */
    private static final Bytes VALUE = new Bytes(4, 80);

    private static final Bytes COMPONENT = new Bytes(4, 4);

    /** A component's copy in a cell, whose last panel is partly empty. Copies of one vector may share theirs. */
    private static final Bytes INDEXED_COMPONENT = new Bytes(0, 5);

    private static final Bytes INTEGER = new Bytes(8, 8);

    /** A string item's reference and key, and its own object unless the reader shares that. */
    private static final Bytes STRING = new Bytes(12, 68);

    /** An item's weight, and its copy in the order of the keys. */
    private static final Bytes WEIGHT = new Bytes(0, 8);

    private static final Bytes POSTING = new Bytes(4, 6);
    private static final Bytes POSTINGS_LIST = new Bytes(0, 72);

    /** A link's id in the profile, its place in the lists of both ends, and a share of those ends' slots. */
    private static final Bytes LINK = new Bytes(4, 160);

    /** Text takes two bytes a character once it goes beyond Latin-1. */
    private static final Bytes TEXT = new Bytes(0, 2);

    /** A profile that is held whole, in objects, for each byte that it takes when stored. */
    private static final Bytes OUTSIDER = new Bytes(0, 8);

    /** Beyond a memory budget: where a node's profile lies on disk, and what a build notes about it. */
    private static final Bytes SPILLED_NODE = new Bytes(0, 310);

    /** Centroids stay in memory, beside the budget. */
    private static final int COMPONENTS_PER_CENTROID_BYTE = 12;

    /** The buffers of a computation, and the room without which the collector does little else than collect. */
    private static final double WORKING_ROOM = 1.4;

    /** The program itself, and buffers of a fixed size. */
    private static final Bytes PROGRAM = new Bytes(0, 32 << 20);

    /** Stores compress, and hold old records until they are compacted. */
    private static final Bytes STORED_BYTE = new Bytes(1, 4);

    public static Estimate of(GraphSettings settings, Workload workload) {
        int shards = settings.shards();
        Bytes shard = graph(settings, workload)
                .plus(profiles(settings, workload))
                .scaled(1.0 / shards)
                .plus(ghosts(settings, workload));
        long outsiders = settings.memoryBudget() == null ? workload.outsiderBytes() : 0; // a budget covers them
        return new Estimate(
                workload.nodes(),
                withRoom(shard.times(shards).plus(OUTSIDER.times(outsiders))),
                withRoom(shard),
                disk(settings, workload));
    }

    private static Bytes graph(GraphSettings settings, Workload workload) {
        Bytes node =
                SLOT.plus(LIST).plus(LIST_ENTRY.times(ListSizes.of(settings).capacity()));
        return node.times(workload.nodes()).plus(TEXT.times(workload.idBytes())).plus(LINK.times(workload.links()));
    }

    private static Bytes profiles(GraphSettings settings, Workload workload) {
        Bytes profiles = VALUE.times(
                        workload.nodes() * settings.schema().properties().size())
                .plus(COMPONENT.times(workload.components()))
                .plus(INTEGER.times(workload.integers()))
                .plus(STRING.times(workload.strings()))
                .plus(TEXT.times(workload.textBytes()));
        if (settings.schema().properties().stream().anyMatch(property -> property.metric() == Metric.SET_COSINE)) {
            profiles = profiles.plus(WEIGHT.times(workload.integers() + workload.strings()))
                    .plus(VALUE.times(workload.nodes()));
        }
        if (settings.sampler() == Sampler.AUTO) {
            profiles = profiles.plus(INDEXED_COMPONENT.times(workload.components()))
                    .plus(POSTING.times(workload.integers() + workload.strings()))
                    .plus(POSTINGS_LIST.times(workload.distinctItems()));
        }
        MemoryBudget budget = settings.memoryBudget();
        if (budget == null || profiles.max() <= budget.bytes()) {
            return profiles;
        }
        return new Bytes(0, budget.bytes())
                .plus(SPILLED_NODE.times(workload.nodes()))
                .plus(new Bytes(0, workload.components() / COMPONENTS_PER_CENTROID_BYTE));
    }

    /** The slots that one shard keeps for the nodes of others that are in its lists, were those drawn at random. */
    private static Bytes ghosts(GraphSettings settings, Workload workload) {
        double shards = settings.shards();
        double listedShare = -Math.expm1(-ListSizes.of(settings).capacity() / shards);
        long most = SLOT.plus(LIST)
                .times(workload.nodes())
                .plus(TEXT.times(workload.idBytes()))
                .max();
        return new Bytes(0, most).scaled((shards - 1) / shards * listedShare);
    }

    private static Bytes withRoom(Bytes held) {
        return new Bytes(held.min(), (long) (held.max() * WORKING_ROOM)).plus(PROGRAM);
    }

    private static Bytes disk(GraphSettings settings, Workload workload) {
        long idBytes = workload.idBytes() / Math.max(1, workload.nodes());
        long values = Float.BYTES * (workload.components() + workload.integers()) + workload.textBytes();
        long profiles = workload.idBytes() + values + workload.links() * idBytes + workload.outsiderBytes();
        long lists = workload.nodes() * (idBytes + settings.topK() * (idBytes + Float.BYTES));
        long spilled = settings.memoryBudget() == null ? 0 : values;
        return STORED_BYTE.times(profiles + lists + spilled);
    }
}
