package dev.kith.engine.kind.place;

import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Tuning;

/** The metrics of places. Each must fall with the distance, as {@link SectorScan} relies on that. */
public enum PlaceMetric implements Metric {
    HAVERSINE;

    @Override
    public Kind kind() {
        return Place.KIND;
    }

    @Override
    public boolean takesScale() {
        return true;
    }

    @Override
    public Column newColumn(Tuning tuning) {
        return new PlaceColumn(tuning.scale());
    }
}
