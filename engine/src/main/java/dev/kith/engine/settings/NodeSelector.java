package dev.kith.engine.settings;

import java.util.Collections;
import java.util.Set;

/** Selects the nodes that have one of the labels or one of the ids; with neither given, all nodes. */
public record NodeSelector(Set<String> labels, Set<String> ids) {
    public static final NodeSelector ALL = new NodeSelector(Set.of(), Set.of());

    public NodeSelector {
        labels = Set.copyOf(labels);
        ids = Set.copyOf(ids);
    }

    public static NodeSelector labeled(String... labels) {
        return new NodeSelector(Set.of(labels), Set.of());
    }

    public boolean selects(String id, Set<String> nodeLabels) {
        return (labels.isEmpty() && ids.isEmpty()) || ids.contains(id) || !Collections.disjoint(labels, nodeLabels);
    }
}
