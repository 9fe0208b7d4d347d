package dev.kith.engine.settings;

import java.util.Set;

/**
 * Which nodes and links count.
 *
 * @param members the nodes that are in the graph at all
 * @param sources the members that get a list
 * @param targets the members that may appear in one
 * @param relationshipTypes the links that count; empty for all
 */
public record Filters(NodeSelector members, NodeSelector sources, NodeSelector targets, Set<String> relationshipTypes) {
    public static final Filters NONE = new Filters(NodeSelector.ALL, NodeSelector.ALL, NodeSelector.ALL, Set.of());
}
