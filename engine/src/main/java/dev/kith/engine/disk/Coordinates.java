package dev.kith.engine.disk;

import dev.kith.engine.kind.Term;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorColumn;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.similarity.ProfileTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/**
 * Places nodes in a space where neighbors tend to lie close, so that one way of partitioning serves every metric. The
 * place is the heaviest vector property. A graph without one gets a short sketch of its heaviest property.
 */
final class Coordinates {

    private final Term lead;

    /** At least one of the table's properties must be decided. */
    Coordinates(ProfileTable table) {
        this.lead = table.terms().stream()
                .max(Comparator.comparing((Term term) -> term.column() instanceof VectorColumn)
                        .thenComparing(Term::share))
                .orElseThrow();
    }

    /** The property whose vectors are the positions, if there is one. */
    Optional<Term> vectorProperty() {
        return Optional.of(lead).filter(term -> term.column() instanceof VectorColumn);
    }

    /** The positions of loaded slots. A slot that lacks the property has none. */
    VectorColumn of(int[] slots) {
        if (lead.column() instanceof VectorColumn vectors) {
            return vectors;
        }
        VectorColumn sketches = VectorMetric.EUCLIDEAN.newColumn(Tuning.NONE);
        sketches.grow(Arrays.stream(slots).max().orElse(-1) + 1);
        for (int slot : slots) {
            Value value = lead.column().get(slot);
            sketches.set(slot, value == null ? null : FloatVector.of(value.sketch()));
        }
        return sketches;
    }
}
