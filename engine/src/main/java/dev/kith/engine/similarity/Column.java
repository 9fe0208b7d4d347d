package dev.kith.engine.similarity;

import dev.kith.engine.profile.Metric;
import dev.kith.engine.profile.Value;
import org.jspecify.annotations.Nullable;

/** One property's {@link Canonical canonical} values by slot, and the metric that scores them. */
public sealed interface Column permits ScalarColumn, SetColumn, VectorColumn {
    static Column of(Metric metric) {
        return switch (metric.kind()) {
            case NUMBER -> new ScalarColumn();
            case SET -> new SetColumn(metric);
            case VECTOR -> new VectorColumn(metric);
        };
    }

    /** Makes room for every slot below the bound. */
    void grow(int bound);

    void set(int slot, @Nullable Value value);

    @Nullable
    Value get(int slot);

    boolean has(int slot);

    /** Brings the slots' values into cache, with all the waits for memory overlapping. The result means nothing. */
    default int fetch(int[] slots, int from, int to) {
        return 0;
    }

    /** From 0 to 1, the same to the last bit in either order, and 0 where a value is missing. */
    double score(int a, int b);
}
