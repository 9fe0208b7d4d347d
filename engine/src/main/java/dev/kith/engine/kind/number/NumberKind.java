package dev.kith.engine.kind.number;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Sizer;
import dev.kith.engine.kind.Value;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;

/** The kind of a {@link Scalar}. */
public enum NumberKind implements Kind {
    NUMBER;

    @Override
    public byte tag() {
        return 'n';
    }

    @Override
    public Length length() {
        return Length.ONE;
    }

    @Override
    public List<Metric> metrics() {
        return List.of(NumberMetric.values());
    }

    @Override
    public Value read(ByteBuffer in, IntFunction<float[]> arrays) {
        return new Scalar(in.getDouble(), in.getInt());
    }

    @Override
    public Sizer newSizer() {
        return (parts, nodes, metrics) -> Sizer.Size.NONE;
    }
}
