package dev.kith.engine.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.roaringbitmap.RoaringBitmap;

/**
 * Finds the nodes within some hops of a start, by expanding a frontier. No path is tracked, so every node is expanded
 * once however many paths lead to it. Edges to nodes that do not exist are not followed, and a start that does not
 * exist reaches nothing.
 *
 * @param idLimit how many ids to name; 0 to count only
 */
public record ReachQuery(String start, int hops, Direction direction, int idLimit) {

    /**
     * Runs over a graph of one shard, in a few bits of memory per node.
     *
     * @param checkpoint called every few thousand nodes; it may throw to abandon the search
     */
    public Reach over(Adjacency edges, Runnable checkpoint) {
        return run(new LocalExpansion(edges, direction, checkpoint));
    }

    /**
     * Runs over a graph of several shards, and holds the id of every node that it meets.
     *
     * @throws TooManyNodesException on meeting more than {@code nodeLimit} nodes
     */
    public Reach across(ShardedEdges edges, int nodeLimit) {
        return run(new ShardedExpansion(edges, direction, nodeLimit));
    }

    private Reach run(Expansion expansion) {
        RoaringBitmap frontier = expansion.start(start);
        RoaringBitmap visited = frontier.clone();
        List<Integer> perHop = new ArrayList<>();
        List<String> ids = new ArrayList<>();
        for (int hop = 0; hop < hops; hop++) {
            if (!frontier.isEmpty()) {
                frontier = expansion.next(frontier, visited);
                visited.or(frontier);
            }
            perHop.add(frontier.getCardinality());
            if (ids.size() < idLimit) {
                ids.addAll(lowestIds(expansion, frontier, idLimit - ids.size()));
            }
        }
        return new Reach(perHop, ids);
    }

    private static List<String> lowestIds(Expansion expansion, RoaringBitmap nodes, int limit) {
        PriorityQueue<String> highestFirst = new PriorityQueue<>(Comparator.reverseOrder());
        for (int node : nodes) {
            String id = expansion.idOf(node);
            if (highestFirst.size() < limit) {
                highestFirst.add(id);
            } else if (id.compareTo(highestFirst.element()) < 0) {
                highestFirst.remove();
                highestFirst.add(id);
            }
        }
        return highestFirst.stream().sorted().toList();
    }
}
