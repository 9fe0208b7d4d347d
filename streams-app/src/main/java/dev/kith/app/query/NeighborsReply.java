package dev.kith.app.query;

import dev.kith.engine.report.Neighbor;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The reply to a question about neighbors.
 *
 * @param version of the node's own list; 0 if it has none
 * @param count the entries before the limit
 * @param explanations by neighbor; null unless asked for
 */
public record NeighborsReply(
        long version,
        int count,
        List<Neighbor> neighbors,
        @Nullable Map<String, Explained> explanations) {
    /** By property: its score, and the shared items that add most to that. Both are empty for a node that is gone. */
    public record Explained(Map<String, Double> scores, Map<String, List<Object>> sharedItems) {}
}
