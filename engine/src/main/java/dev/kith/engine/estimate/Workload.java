package dev.kith.engine.estimate;

import dev.kith.engine.profile.Metric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;

/**
 * What the size of a graph depends on, besides its settings. Each figure is a total over all nodes.
 *
 * @param components the lengths of all vectors
 * @param integers the items of all sets that are integers, as {@code strings} are the others
 * @param textBytes the length of those strings
 * @param distinctItems how many different items the sets hold
 * @param outsiderBytes the stored size of the nodes that {@code node-labels} leaves out
 */
public record Workload(
        long nodes,
        long idBytes,
        long components,
        long integers,
        long strings,
        long textBytes,
        long distinctItems,
        long links,
        long outsiderBytes) {
    private static final int TYPICAL_ID_BYTES = 12;

    /** Complete profiles with short ids and no links, whose sets draw on about as many integers as there are nodes. */
    public static Workload assumed(ProfileSchema schema, long nodes, int setSize) {
        long dimensions = 0;
        long items = 0;
        for (Property property : schema.properties()) {
            Metric metric = property.metric();
            dimensions += property.dimensions();
            items += metric != null && metric.kind() == Metric.Kind.SET ? setSize : 0;
        }
        return new Workload(
                nodes, nodes * TYPICAL_ID_BYTES, nodes * dimensions, nodes * items, 0, 0, items > 0 ? nodes : 0, 0, 0);
    }
}
