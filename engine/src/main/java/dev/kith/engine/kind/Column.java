package dev.kith.engine.kind;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One property's {@linkplain Metric#canonical canonical} values by slot, their scores and their indexes. It is all that
 * a search sees of a kind.
 */
public interface Column {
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

    /** Hands back the arrays that a {@link Kind.Reader} took for the slot's value, which is about to be cleared. */
    default void recycle(int slot, Consumer<float[]> spare) {}

    /** From 0 to 1, the same to the last bit in either order, and 0 where a value is missing. */
    double score(int a, int b);

    /** Whether {@link #atMost} is worth asking before the values are fetched. */
    default boolean hasCheapBound() {
        return false;
    }

    /** No less than the score. */
    default double atMost(int a, int b) {
        return 1;
    }

    /** Up to so many of the {@linkplain Value#item items} that add most to a pair's score, in that order. */
    default List<Object> sharedItems(int a, int b, int most) {
        return List.of();
    }

    /** Has the column and its indexes score by these from now on. They may be the ones that it has. */
    default void reweigh(Rarities rarities) {}

    /** Empty indexes over this column. */
    CandidateIndex.Both newIndexes(IndexContext context);
}
