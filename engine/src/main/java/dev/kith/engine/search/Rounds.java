package dev.kith.engine.search;

/** How many rounds of NN-Descent ran, and whether they stopped for lack of change. */
public record Rounds(int count, boolean converged) {
    /** An exact search does in one pass all that rounds could. */
    public static final Rounds EXACT = new Rounds(1, true);
}
