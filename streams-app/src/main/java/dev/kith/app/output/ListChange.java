package dev.kith.app.output;

import dev.kith.engine.report.Neighbor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One record of the output topic: a node's whole list, and the ids that came and went since its record before. */
public record ListChange(String id, long version, List<Neighbor> neighbors, List<String> added, List<String> removed) {
    public static ListChange between(String id, long version, List<Neighbor> before, List<Neighbor> after) {
        Set<String> gone = new HashSet<>(2 * before.size());
        before.forEach(neighbor -> gone.add(neighbor.id()));
        List<String> added = new ArrayList<>();
        for (Neighbor neighbor : after) {
            if (!gone.remove(neighbor.id())) {
                added.add(neighbor.id());
            }
        }
        List<String> removed = new ArrayList<>(gone.size());
        for (Neighbor neighbor : before) {
            if (gone.contains(neighbor.id())) {
                removed.add(neighbor.id());
            }
        }
        return new ListChange(id, version, after, added, removed);
    }
}
