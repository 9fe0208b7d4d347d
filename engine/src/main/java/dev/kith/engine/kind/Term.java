package dev.kith.engine.kind;

/**
 * One property's part in the similarity.
 *
 * @param share its weight over the sum of all weights
 */
public record Term(String name, Metric metric, double share, Column column) {
    /** Covers the rounding of a score to float32, so that no bound drops a pair that would tie. */
    public static final double SLACK = 1 - 2e-7;

    /** The least score in this property with which a pair can still reach the given similarity. */
    public double needFor(float similarity) {
        return (similarity * SLACK - (1 - share)) / share;
    }
}
