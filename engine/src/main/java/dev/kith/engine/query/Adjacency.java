package dev.kith.engine.query;

import java.util.function.IntConsumer;

/**
 * One shard's directed edges, over dense node numbers. A view is valid until the shard next changes.
 *
 * <p>A shard knows the edges that start at its own nodes. Their other ends have numbers too, but may belong to another
 * shard or, for links, not exist at all.
 */
public interface Adjacency {
    /** Every node number is below this. */
    int bound();

    /** The node's number, or -1 if this shard has never heard of it. */
    int numberOf(String id);

    String idOf(int node);

    /** Whether the node exists, and belongs to this shard. */
    boolean isOwn(int node);

    /** Visits the ends of the edges that start at the node. */
    void forEachOut(int node, IntConsumer visitor);

    /** Visits this shard's nodes that have an edge to the node. Costs several times more per edge than going out. */
    void forEachIn(int node, IntConsumer visitor);
}
