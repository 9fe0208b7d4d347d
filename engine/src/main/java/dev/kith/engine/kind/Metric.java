package dev.kith.engine.kind;

import org.jspecify.annotations.Nullable;

/** How two values of one property are scored, from 0 (unrelated) to 1 (the same). */
public interface Metric {
    /** As users write it. Stored, so it never changes. */
    String name();

    Kind kind();

    /**
     * The form in which a column holds the value: it scores as the original does, and is its own canonical form.
     *
     * @return null for a value that scores 0 against everything
     */
    default @Nullable Value canonical(Value value) {
        return value.isEmpty() ? null : value;
    }

    Column newColumn();
}
