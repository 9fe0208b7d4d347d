package dev.kith.engine.kind.number;

import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Tuning;

/** The metrics of numbers. Each must fall with the distance, as {@link SortedIndex} relies on that. */
public enum NumberMetric implements Metric {
    SCALAR;

    @Override
    public Kind kind() {
        return Scalar.KIND;
    }

    @Override
    public boolean takesScale() {
        return true;
    }

    @Override
    public Column newColumn(Tuning tuning) {
        return new ScalarColumn(tuning.scale());
    }
}
