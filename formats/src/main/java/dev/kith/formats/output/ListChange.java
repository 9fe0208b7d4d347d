package dev.kith.formats.output;

import dev.kith.engine.report.Neighbor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One record of the output topic: a node's whole list, and the ids that came and went since its record before. */
public record ListChange(String id, long version, List<Neighbor> neighbors, List<String> added, List<String> removed) {
    public static ListChange between(String id, long version, List<Neighbor> before, List<Neighbor> after) {
        List<String> added = new ArrayList<>();
        List<String> removed = new ArrayList<>();
        int old = 0;
        // Both lists are best first and mostly alike, so a merge leaves few entries to compare by id.
        for (Neighbor neighbor : after) {
            while (old < before.size() && before.get(old).similarity() > neighbor.similarity()) {
                removed.add(before.get(old++).id());
            }
            if (old < before.size() && before.get(old).equals(neighbor)) {
                old++;
            } else {
                added.add(neighbor.id());
            }
        }
        before.subList(old, before.size()).forEach(neighbor -> removed.add(neighbor.id()));
        if (!added.isEmpty() && !removed.isEmpty()) {
            Set<String> wereListed = new HashSet<>(removed);
            removed.removeAll(new HashSet<>(added));
            added.removeAll(wereListed);
        }
        return new ListChange(id, version, after, added, removed);
    }
}
