package dev.kith.engine.estimate;

/**
 * What the size of a graph depends on, besides its settings. Each figure is a total over all nodes.
 *
 * @param setItems the sizes of all sets, added up
 * @param distinctItems how many different items those sets hold
 * @param textBytes the length of the items that are strings, added up
 */
public record Workload(long nodes, long idBytes, long setItems, long distinctItems, long textBytes, long links) {
    private static final int TYPICAL_ID_BYTES = 12;

    /** A graph that is known only by its size: short ids, no links, and about as many different integers as nodes. */
    public static Workload assumed(long nodes, long itemsPerNode) {
        return new Workload(nodes, nodes * TYPICAL_ID_BYTES, nodes * itemsPerNode, itemsPerNode > 0 ? nodes : 0, 0, 0);
    }
}
