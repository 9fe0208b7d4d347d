package dev.kith.engine.estimate;

import dev.kith.engine.graph.ListSizes;
import dev.kith.engine.limits.Bytes;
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

    /** A link's id in the profile, its place in the lists of both ends, and a share of those ends' slots. */
    private static final Bytes LINK = new Bytes(4, 160);

    /** Text takes two bytes a character once it goes beyond Latin-1. */
    private static final Bytes TEXT = new Bytes(0, 2);

    /** A profile that is held whole, in objects, for each byte that it takes when stored. */
    private static final Bytes EXCLUDED = new Bytes(0, 8);

    /** Beyond a memory budget: where a node's profile lies on disk, and what a build notes about it. */
    private static final Bytes SPILLED_NODE = new Bytes(0, 310);

    /** The buffers of a computation, and the room without which the collector does little else than collect. */
    private static final double WORKING_ROOM = 1.4;

    /** The program itself, and buffers of a fixed size. */
    private static final Bytes PROGRAM = new Bytes(0, 32 << 20);

    /** Stores compress, and hold old records until they are compacted. */
    private static final Bytes STORED_BYTE = new Bytes(1, 4);

    public static Estimate of(GraphSettings settings, GraphSize size) {
        int shards = settings.shards();
        Bytes shard = graph(settings, size)
                .plus(profiles(settings, size))
                .scaled(1.0 / shards)
                .plus(remoteNodes(settings, size));
        long excluded = settings.memoryBudget() == null ? size.excludedBytes() : 0; // a budget covers them
        return new Estimate(
                size.nodes(),
                withRoom(shard.times(shards).plus(EXCLUDED.times(excluded))),
                withRoom(shard),
                disk(settings, size));
    }

    private static Bytes graph(GraphSettings settings, GraphSize size) {
        Bytes node =
                SLOT.plus(LIST).plus(LIST_ENTRY.times(ListSizes.of(settings).capacity()));
        return node.times(size.nodes()).plus(TEXT.times(size.idBytes())).plus(LINK.times(size.links()));
    }

    private static Bytes profiles(GraphSettings settings, GraphSize size) {
        Bytes profiles = VALUE.times(
                        size.nodes() * settings.schema().properties().size())
                .plus(size.values().values());
        if (settings.sampler() == Sampler.AUTO) {
            profiles = profiles.plus(size.values().index());
        }
        MemoryBudget budget = settings.memoryBudget();
        if (budget == null || profiles.max() <= budget.bytes()) {
            return profiles;
        }
        return new Bytes(0, budget.bytes())
                .plus(SPILLED_NODE.times(size.nodes()))
                .plus(new Bytes(0, size.values().unspilled()));
    }

    /** The slots that one shard keeps for the nodes of others that are in its lists, were those drawn at random. */
    private static Bytes remoteNodes(GraphSettings settings, GraphSize size) {
        double shards = settings.shards();
        double listedShare = -Math.expm1(-ListSizes.of(settings).capacity() / shards);
        long most = SLOT.plus(LIST)
                .times(size.nodes())
                .plus(TEXT.times(size.idBytes()))
                .max();
        return new Bytes(0, most).scaled((shards - 1) / shards * listedShare);
    }

    private static Bytes withRoom(Bytes held) {
        return new Bytes(held.min(), (long) (held.max() * WORKING_ROOM)).plus(PROGRAM);
    }

    private static Bytes disk(GraphSettings settings, GraphSize size) {
        long idBytes = size.idBytes() / Math.max(1, size.nodes());
        long values = size.values().stored();
        long profiles = size.idBytes() + values + size.links() * idBytes + size.excludedBytes();
        long lists = size.nodes() * (idBytes + settings.topK() * (idBytes + Float.BYTES));
        long spilled = settings.memoryBudget() == null ? 0 : values;
        return STORED_BYTE.times(profiles + lists + spilled);
    }
}
