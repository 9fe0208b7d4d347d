package dev.kith.engine.kind.vector;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Sizer;
import dev.kith.engine.limits.Bytes;
import java.util.List;

/** Sizes vectors by their components. */
final class VectorSizer implements Sizer {
    private static final Bytes COMPONENT = new Bytes(4, 4);

    /** A component's copy in a cell, whose last panel is partly empty. Copies of one vector may share theirs. */
    private static final Bytes INDEXED_COMPONENT = new Bytes(0, 5);

    /** Centroids stay in memory, beside the budget. */
    private static final int COMPONENTS_PER_CENTROID_BYTE = 12;

    @Override
    public Size size(long components, long nodes, List<Metric> metrics) {
        return new Size(
                COMPONENT.times(components),
                INDEXED_COMPONENT.times(components),
                Float.BYTES * components,
                components / COMPONENTS_PER_CENTROID_BYTE);
    }
}
