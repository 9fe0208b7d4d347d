package dev.kith.engine.kind.number;

import dev.kith.engine.kind.CandidateIndex;
import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.kind.Value;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers, scored as 1 / (1 + their distance / scale). A missing one is held as NaN. */
final class ScalarColumn implements Column {
    private final double scale;
    private double[] values = {};
    private int[] remainders = {};

    ScalarColumn(double scale) {
        this.scale = scale;
    }

    @Override
    public void grow(int bound) {
        int before = values.length;
        values = Arrays.copyOf(values, bound);
        remainders = Arrays.copyOf(remainders, bound);
        Arrays.fill(values, before, bound, Double.NaN);
    }

    @Override
    public void set(int slot, @Nullable Value value) {
        values[slot] = value instanceof Scalar scalar ? scalar.value() : Double.NaN;
        remainders[slot] = value instanceof Scalar scalar ? scalar.remainder() : 0;
    }

    @Override
    public @Nullable Value get(int slot) {
        return has(slot) ? new Scalar(values[slot], remainders[slot]) : null;
    }

    @Override
    public boolean has(int slot) {
        return !Double.isNaN(values[slot]);
    }

    @Override
    public double score(int a, int b) {
        double distance = Math.abs((values[a] - values[b]) + (remainders[a] - remainders[b]));
        double scaled = scale == 1 ? distance : distance / scale; // a second division nearly doubles the time
        return Double.isNaN(scaled) ? 0 : 1 / (1 + scaled);
    }

    @Override
    public CandidateIndex.Both newIndexes(IndexContext context) {
        SortedIndex targets = new SortedIndex(this, null, context);
        return new CandidateIndex.Both(targets, new SortedIndex(this, targets, context));
    }

    /** Orders slots by value. */
    int compare(int a, int b) {
        int order = Double.compare(values[a], values[b]);
        return order != 0 ? order : Integer.compare(remainders[a], remainders[b]);
    }
}
