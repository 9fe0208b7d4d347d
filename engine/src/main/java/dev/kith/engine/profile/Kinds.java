package dev.kith.engine.profile;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.place.Place;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.text.Text;
import dev.kith.engine.kind.vector.FloatVector;
import java.util.List;

/** The kinds of value that a profile may hold. */
public final class Kinds {
    /** The cheapest to score first, so that a hopeless pair is dropped before its vectors are read. */
    public static final List<Kind> ALL = List.of(Scalar.KIND, Place.KIND, ItemSet.KIND, Text.KIND, FloatVector.KIND);

    private Kinds() {}

    public static List<Metric> metrics() {
        return ALL.stream().flatMap(kind -> kind.metrics().stream()).toList();
    }

    /** Throws IllegalArgumentException if no metric has this name. */
    public static Metric metric(String name) {
        return metrics().stream()
                .filter(metric -> metric.name().equals(name))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("there is no metric " + name));
    }

    /** Throws IllegalArgumentException if no kind has this name. */
    public static Kind named(String name) {
        return ALL.stream()
                .filter(kind -> kind.name().equals(name))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("there is no kind of value " + name));
    }

    /** The kind of a property that states its dimensions and no metric. */
    static Kind withDimensions() {
        return FloatVector.KIND;
    }
}
