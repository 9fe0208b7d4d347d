package dev.kith.engine.recall;

import dev.kith.engine.graph.NeighborLists;

/** Tallies how many of their true neighbors some lists lacked. A neighbor as good as the last true one counts as found. */
public final class Misses {
    private int nodes;
    private double expected;
    private double missed;
    private double squaredMissed;

    /** The scores that the slot's list would publish, best first. */
    public static float[] scoresOf(NeighborLists lists, int slot) {
        float[] scores = new float[Math.min(lists.size(slot), lists.topK())];
        for (int rank = 0; rank < scores.length; rank++) {
            scores[rank] = lists.score(slot, rank);
        }
        return scores;
    }

    /** How many entries of the better list the other one lacks. */
    public static int between(float[] found, float[] better) {
        int matched = 0;
        while (matched < Math.min(found.length, better.length) && found[matched] >= better[better.length - 1]) {
            matched++;
        }
        return better.length - matched;
    }

    public void add(int missedByNode, int expectedOfNode) {
        nodes++;
        expected += expectedOfNode;
        missed += missedByNode;
        squaredMissed += missedByNode * missedByNode;
    }

    /** Lets what was tallied so far count for less. */
    void fade(double weight) {
        expected *= weight;
        missed *= weight;
        squaredMissed *= weight;
    }

    public int nodes() {
        return nodes;
    }

    /** The share of true neighbors that were missed. */
    public double rate() {
        return expected == 0 ? 0 : missed / expected;
    }

    /** A little more than the standard error of the {@link #rate}, and never 0: one more miss may be just ahead. */
    public double error() {
        return expected == 0 ? 0 : Math.sqrt(squaredMissed + 1) / expected;
    }
}
