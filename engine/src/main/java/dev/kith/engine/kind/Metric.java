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

    /** Whether scores depend on the {@link Tuning#scale}. */
    default boolean takesScale() {
        return false;
    }

    /** Whether scores depend on the {@link Tuning#shrink}. */
    default boolean takesShrink() {
        return false;
    }

    /** Whether scores depend on the {@link Rarities} of the canonical values' {@linkplain Value#keys items}. */
    default boolean takesRarities() {
        return false;
    }

    Column newColumn(Tuning tuning);
}
