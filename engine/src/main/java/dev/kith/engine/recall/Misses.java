package dev.kith.engine.recall;

/** Tallies how many of their true neighbors some lists lacked. */
final class Misses {
    private int nodes;
    private double expected;
    private double missed;
    private double squaredMissed;

    void add(Verdict verdict) {
        nodes++;
        expected += verdict.expected();
        missed += verdict.missed();
        squaredMissed += verdict.missed() * verdict.missed();
    }

    /** Lets what was tallied so far count for less. */
    void fade(double weight) {
        expected *= weight;
        missed *= weight;
        squaredMissed *= weight;
    }

    /** What it says of so many lists, once those in the sample have got what they lacked. */
    Misses afterMending(int lists) {
        Misses left = new Misses();
        left.nodes = nodes;
        left.expected = expected;
        left.missed = missed * (1 - (double) nodes / Math.max(1, lists));
        left.squaredMissed = squaredMissed;
        return left;
    }

    int nodes() {
        return nodes;
    }

    /** The share of true neighbors that were missed. */
    double rate() {
        return expected == 0 ? 0 : missed / expected;
    }

    /** A little more than the standard error of the {@link #rate}, and never 0: one more miss may be just ahead. */
    double error() {
        return expected == 0 ? 0 : Math.sqrt(squaredMissed + 1) / expected;
    }

    /** What the rate of all lists is unlikely to exceed. Empty lists tell nothing. */
    double rateAtMost() {
        return expected == 0 ? 1 : rate() + 2 * error();
    }
}
