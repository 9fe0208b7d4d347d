package dev.kith.engine.kind.set;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Sizer;
import dev.kith.engine.kind.Value;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;

/** The kind of an {@link ItemSet}. */
public enum SetKind implements Kind {
    SET;

    @Override
    public byte tag() {
        return 's';
    }

    @Override
    public Length length() {
        return Length.ANY;
    }

    @Override
    public List<Metric> metrics() {
        return List.of(SetMetric.values());
    }

    @Override
    public Value read(ByteBuffer in, IntFunction<float[]> arrays) {
        return SetCodec.read(in);
    }

    @Override
    public Sizer newSizer() {
        return new SetSizer();
    }
}
