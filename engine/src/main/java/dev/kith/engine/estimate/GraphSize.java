package dev.kith.engine.estimate;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Sizer;
import dev.kith.engine.profile.Kinds;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;

/**
 * What the size of a graph depends on, besides its settings. Each figure is a total over all nodes.
 *
 * @param excludedBytes the stored size of the nodes that {@code node-labels} leaves out
 */
public record GraphSize(long nodes, long idBytes, Sizer.Size values, long links, long excludedBytes) {
    private static final int TYPICAL_ID_BYTES = 12;

    /** Complete profiles with short ids and no links. */
    public static GraphSize assumed(ProfileSchema schema, long nodes, int setSize) {
        Sizer.Size values = sizeOfValues(
                schema,
                nodes,
                kind -> kind.sizers().get(),
                (kind, property) -> nodes * (kind.length() == Kind.Length.ANY ? setSize : property.dimensions()));
        return new GraphSize(nodes, nodes * TYPICAL_ID_BYTES, values, 0, 0);
    }

    /** @param parts the components or items in all values of a property of that kind */
    static Sizer.Size sizeOfValues(
            ProfileSchema schema, long nodes, Function<Kind, Sizer> sizers, ToLongBiFunction<Kind, Property> parts) {
        Sizer.Size size = Sizer.Size.NONE;
        for (Kind kind : Kinds.ALL) {
            List<Metric> metrics = new ArrayList<>();
            long total = 0;
            for (Property property : schema.properties()) {
                Metric metric = property.metric();
                if (metric != null && metric.kind().equals(kind)) {
                    metrics.add(metric);
                    total += parts.applyAsLong(kind, property);
                }
            }
            size = size.plus(sizers.apply(kind).size(total, nodes, metrics));
        }
        return size;
    }
}
