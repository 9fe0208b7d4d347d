package dev.kith.engine.kind.place;

import dev.kith.engine.kind.CandidateIndex;
import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.kind.Value;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Places, scored as 1 / (1 + km / scale). */
final class PlaceColumn implements Column {
    /** The Earth's mean radius. */
    private static final double RADIUS_KM = 6371.0088;

    private final double scale;
    private @Nullable Place[] places = {};

    PlaceColumn(double scale) {
        this.scale = scale;
    }

    @Override
    public void grow(int bound) {
        places = Arrays.copyOf(places, bound);
    }

    @Override
    public void set(int slot, @Nullable Value value) {
        places[slot] = value instanceof Place place ? place : null;
    }

    @Override
    public @Nullable Value get(int slot) {
        return places[slot];
    }

    @Override
    public boolean has(int slot) {
        return places[slot] != null;
    }

    /** Only for a slot that has one. */
    Place place(int slot) {
        return Objects.requireNonNull(places[slot]);
    }

    /** Half the chord is the root of the haversine. */
    @Override
    public double score(int a, int b) {
        return has(a) && has(b) ? scoreAt(2 * StrictMath.asin(Math.min(1, chord(a, b) / 2))) : 0;
    }

    @Override
    public boolean hasCheapBound() {
        return true;
    }

    /** A chord is no longer than its arc, and takes no arcsine. */
    @Override
    public double atMost(int a, int b) {
        return has(a) && has(b) ? scoreAt(chord(a, b)) : 0;
    }

    private double chord(int a, int b) {
        return Math.sqrt(place(a).squaredChord(place(b)));
    }

    private double scoreAt(double radians) {
        return 1 / (1 + RADIUS_KM * radians / scale);
    }

    @Override
    public CandidateIndex.Both newIndexes(IndexContext context) {
        PlaceIndex targets = new PlaceIndex(this, null, context);
        return new CandidateIndex.Both(targets, new PlaceIndex(this, targets, context));
    }
}
