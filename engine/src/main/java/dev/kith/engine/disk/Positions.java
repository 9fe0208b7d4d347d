package dev.kith.engine.disk;

import dev.kith.engine.parallel.Dice;
import dev.kith.engine.profile.FloatVector;
import dev.kith.engine.profile.ItemSet;
import dev.kith.engine.profile.Metric;
import dev.kith.engine.profile.Scalar;
import dev.kith.engine.profile.Value;
import dev.kith.engine.similarity.Column;
import dev.kith.engine.similarity.ProfileTable;
import dev.kith.engine.similarity.VectorColumn;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/**
 * Places nodes in a space where neighbors tend to lie close, so that one way of partitioning serves every metric. The
 * place is the heaviest vector property. A graph without one gets a short sketch of its heaviest property.
 */
final class Positions {
    private static final int SET_SKETCH = 32;

    /** Keeps squared distances between numbers finite in float32. */
    private static final double LARGEST_NUMBER = 1e17;

    private final ProfileTable.Term lead;

    /** At least one of the table's properties must be decided. */
    Positions(ProfileTable table) {
        this.lead = table.terms().stream()
                .max(Comparator.comparing((ProfileTable.Term term) -> term.column() instanceof VectorColumn)
                        .thenComparing(ProfileTable.Term::share))
                .orElseThrow();
    }

    /** The property whose vectors are the positions, if there is one. */
    Optional<ProfileTable.Term> vectorProperty() {
        return Optional.of(lead).filter(term -> term.column() instanceof VectorColumn);
    }

    /** The positions of loaded slots. A slot that lacks the property has none. */
    VectorColumn of(int[] slots) {
        if (lead.column() instanceof VectorColumn vectors) {
            return vectors;
        }
        VectorColumn sketches = (VectorColumn) Column.of(Metric.EUCLIDEAN);
        sketches.grow(Arrays.stream(slots).max().orElse(-1) + 1);
        for (int slot : slots) {
            Value value = lead.column().get(slot);
            if (value instanceof Scalar number) {
                double bounded = Math.max(-LARGEST_NUMBER, Math.min(LARGEST_NUMBER, number.value()));
                sketches.set(slot, FloatVector.of((float) bounded));
            } else if (value instanceof ItemSet set) {
                sketches.set(slot, sketch(set.keys()));
            }
        }
        return sketches;
    }

    /** A random projection: each item adds a vector of random signs, so sets that share items point the same way. */
    private static FloatVector sketch(long[] keys) {
        float[] sum = new float[SET_SKETCH];
        float step = (float) (1 / Math.sqrt(keys.length));
        for (long key : keys) {
            long signs = Dice.roll(0, key);
            for (int d = 0; d < sum.length; d++) {
                sum[d] += (signs >>> d & 1) == 0 ? step : -step;
            }
        }
        return FloatVector.of(sum);
    }
}
