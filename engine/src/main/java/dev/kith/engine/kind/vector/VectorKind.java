package dev.kith.engine.kind.vector;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Sizer;
import dev.kith.engine.kind.Value;
import dev.kith.engine.limits.Bytes;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;

/** The kind of a {@link FloatVector}. */
public enum VectorKind implements Kind {
    VECTOR;

    private static final Bytes COMPONENT = new Bytes(4, 4);

    /** A component's copy in a cell, whose last panel is partly empty. Copies of one vector may share theirs. */
    private static final Bytes INDEXED_COMPONENT = new Bytes(0, 5);

    /** Centroids stay in memory, beside the budget. */
    private static final int COMPONENTS_PER_CENTROID_BYTE = 12;

    @Override
    public byte tag() {
        return 'v';
    }

    @Override
    public Length length() {
        return Length.FIXED;
    }

    @Override
    public List<Metric> metrics() {
        return List.of(VectorMetric.values());
    }

    @Override
    public Value read(ByteBuffer in, IntFunction<float[]> arrays) {
        float[] components = arrays.apply(in.getChar());
        in.asFloatBuffer().get(components);
        in.position(in.position() + Float.BYTES * components.length);
        return FloatVector.of(components);
    }

    @Override
    public Sizer newSizer() {
        return (components, nodes, metrics) -> new Sizer.Size(
                COMPONENT.times(components),
                INDEXED_COMPONENT.times(components),
                Float.BYTES * components,
                components / COMPONENTS_PER_CENTROID_BYTE);
    }
}
