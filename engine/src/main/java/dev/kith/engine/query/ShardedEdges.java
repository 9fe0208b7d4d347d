package dev.kith.engine.query;

import java.util.List;
import java.util.function.IntConsumer;
import org.roaringbitmap.RoaringBitmap;

/**
 * The edges of a graph of several shards, by id, since each shard numbers nodes its own way. Each call gathers the
 * shards' parts, which the static methods here compute.
 */
public interface ShardedEdges {
    /** The ids that are one edge from any of these nodes, in any order and possibly repeated. */
    List<String> adjacent(List<String> ids, Direction direction);

    /** Those of the ids that are nodes. */
    List<String> existing(List<String> ids);

    /** One shard's part of {@link #adjacent}. Edges out are known to a node's owner, and edges in to any shard. */
    static List<String> adjacentIn(Adjacency shard, List<String> ids, Direction direction) {
        RoaringBitmap ends = new RoaringBitmap();
        IntConsumer add = ends::add;
        for (String id : ids) {
            int node = shard.numberOf(id);
            if (node >= 0 && direction.followsOut() && shard.isOwn(node)) {
                shard.forEachOut(node, add);
            }
            if (node >= 0 && direction.followsIn()) {
                shard.forEachIn(node, add);
            }
        }
        return ends.stream().mapToObj(shard::idOf).toList();
    }

    /** One shard's part of {@link #existing}. */
    static List<String> existingIn(Adjacency shard, List<String> ids) {
        return ids.stream()
                .filter(id -> {
                    int node = shard.numberOf(id);
                    return node >= 0 && shard.isOwn(node);
                })
                .toList();
    }
}
