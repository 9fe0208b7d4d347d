package dev.kith.engine.settings;

/**
 * NN-Descent's knobs, with the meanings that Neo4j GDS gives them.
 *
 * @param sampleRate the share of a list that one round joins through
 * @param deltaThreshold rounds stop once a smaller share of all entries changes
 * @param perturbationRate the chance that an equal score replaces a list's worst entry
 */
public record Descent(
        double sampleRate, double deltaThreshold, int maxIterations, int randomJoins, double perturbationRate) {
    public static final Descent DEFAULT = new Descent(0.5, 0.001, 100, 10, 0);
}
