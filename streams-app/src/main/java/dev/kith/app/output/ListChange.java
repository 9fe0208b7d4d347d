package dev.kith.app.output;

import dev.kith.engine.report.Neighbor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One record of the output topic: a node's whole list, and the ids that came and went since its record before. */
public record ListChange(String id, long version, List<Neighbor> neighbors, List<String> added, List<String> removed) {
    public static ListChange between(String id, long version, List<Neighbor> before, List<Neighbor> after) {
        return new ListChange(id, version, after, missingFrom(before, after), missingFrom(after, before));
    }

    private static List<String> missingFrom(List<Neighbor> list, List<Neighbor> candidates) {
        Set<String> listed = new HashSet<>(2 * list.size());
        list.forEach(neighbor -> listed.add(neighbor.id()));
        List<String> missing = new ArrayList<>();
        for (Neighbor candidate : candidates) {
            if (!listed.contains(candidate.id())) {
                missing.add(candidate.id());
            }
        }
        return missing;
    }
}
