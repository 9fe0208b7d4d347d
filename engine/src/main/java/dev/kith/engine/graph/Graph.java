package dev.kith.engine.graph;

import dev.kith.engine.settings.GraphSettings;
import java.util.function.Predicate;

/** All of a shard's graph but the property values. Its slots are those of {@code ids}. */
public record Graph(Ids ids, Roles roles, NeighborLists lists, Links links) {
    /** A graph without nodes, given a test of whether a node exists in this shard. */
    public static Graph empty(GraphSettings settings, Predicate<String> own) {
        return new Graph(new Ids(), new Roles(), new NeighborLists(settings), new Links(own));
    }
}
