package dev.kith.engine.search;

/** How many rounds of NN-Descent a search ran, whether they stopped for lack of change, and whether it needed none. */
public record Rounds(int count, boolean converged, boolean exact) {
    /** An exact search does in one pass all that rounds could. */
    public static final Rounds EXACT = new Rounds(1, true, true);

    /** The figures of this search and another one together. */
    public Rounds and(Rounds other) {
        return new Rounds(Math.max(count, other.count), converged && other.converged, exact && other.exact);
    }
}
