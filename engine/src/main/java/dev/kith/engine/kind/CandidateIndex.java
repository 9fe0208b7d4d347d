package dev.kith.engine.kind;

/** Some nodes, arranged by one property so that a node's likely neighbors among them are cheap to find. */
public interface CandidateIndex {
    /** One property's two indexes: of the targets, and of the other nodes. */
    record Both(CandidateIndex targets, CandidateIndex others) {}

    /** Introduces an index of another property over the same nodes, with which this one may share its searches. */
    default void meet(CandidateIndex earlier) {}

    /** Adds slots that have the property. A call, be it with none, comes between any change and the next search. */
    void add(int[] slots);

    /** Removes a slot that was added, while the column still has its value. */
    void remove(int slot);

    /**
     * Gives each query's candidates to {@link Pairs}, leaving out only pairs that neither end could take.
     *
     * @param queries slots that have the property
     * @param effort about how many candidates a query gets; from the index's size on, it gets all
     * @return whether no pair that this property alone would list can have been missed
     */
    boolean search(int[] queries, int effort);

    /**
     * Drops the candidates that a search since the last {@link #forget} is known to have paired with the query. Moves
     * the others to the front, and returns their number.
     */
    default int dropCovered(int query, int[] slots, int count) {
        return count;
    }

    /** The slots in an order that keeps likely neighbors together. */
    default int[] inLocalOrder(int[] slots) {
        return slots;
    }

    /** Forgets what was covered. It must come before any change to the index, or any lowering of a floor. */
    default void forget() {}
}
