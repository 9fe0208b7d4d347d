package dev.kith.formats.output;

import dev.kith.engine.report.Neighbor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One record of the edges topic.
 *
 * @param similarity null for an edge that goes
 */
public record EdgeChange(
        String source, String target, @Nullable Double similarity) {
    /**
     * The edges that go, and then those that come or have a new score.
     *
     * @param repeatUnchanged whether to list the edges that stay as they are, too
     */
    public static List<EdgeChange> between(
            String source, List<Neighbor> before, List<Neighbor> after, boolean repeatUnchanged) {
        Map<String, Neighbor> gone = new LinkedHashMap<>();
        before.forEach(neighbor -> gone.put(neighbor.id(), neighbor));
        List<EdgeChange> written = new ArrayList<>();
        for (Neighbor neighbor : after) {
            if (!neighbor.equals(gone.remove(neighbor.id())) || repeatUnchanged) {
                written.add(new EdgeChange(source, neighbor.id(), neighbor.similarity()));
            }
        }
        List<EdgeChange> changes = new ArrayList<>();
        gone.keySet().forEach(target -> changes.add(new EdgeChange(source, target, null)));
        changes.addAll(written);
        return changes;
    }
}
