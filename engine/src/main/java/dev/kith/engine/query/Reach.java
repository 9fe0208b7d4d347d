package dev.kith.engine.query;

import java.util.List;

/**
 * The distinct other nodes within some hops of a start.
 *
 * @param perHop for each hop asked for, how many nodes it is the first to reach
 * @param ids as many of those nodes as were asked for: the nearest first, and by id within a hop
 */
public record Reach(List<Integer> perHop, List<String> ids) {
    public long count() {
        return perHop.stream().mapToLong(Integer::longValue).sum();
    }
}
