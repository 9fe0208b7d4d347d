package dev.kith.engine.recall;

import dev.kith.engine.graph.ListSizes;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.search.Search;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;

/**
 * Sets the effort: how many candidates a search takes from each index, or at random. Live changes, bulk builds and
 * recomputes all report their audits here. The effort of each rises when those miss more than the aim, and falls when
 * they miss less.
 *
 * <p>What a given recall costs grows about as the square root of the graph's size. The effort follows that by itself,
 * and the audits only have to correct the factor.
 */
public final class RecallControl {
    /** Factors before the first audit. Several properties cost far more per candidate than one does in a tile. */
    private static final double ONE_PROPERTY = 28;

    private static final double SEVERAL_PROPERTIES = 8;
    private static final int LEAST_FROM_AN_INDEX = 256;

    /** With several properties the best pair need not be close in any one. */
    private static final int LEAST_FROM_EACH_OF_SEVERAL = 512;

    /** The share of the allowed misses that the effort aims at, which leaves room for the audit's own error. */
    private static final double MARGIN = 0.7;

    /** The most that one audited list raises the logarithm of the effort. */
    private static final double LARGEST_STEP = 0.2;

    private static final double NARROWEST_REBUILD = 0.5;

    final Width bulkBuilds = new Width(1);
    final Width recomputes = new Width(1.5);

    private final Roles roles;
    private final boolean indexed;
    private final boolean hasTarget;
    private final double allowedMisses;
    private final int least;
    private double factor;
    private double typicalLength;

    public RecallControl(GraphSettings settings, Roles roles) {
        this.roles = roles;
        this.indexed = settings.sampler() == Sampler.AUTO;
        this.hasTarget = settings.targetRecall().isPresent();
        this.allowedMisses = 1 - settings.targetRecall().orElse(0);
        int capacity = ListSizes.of(settings).capacity();
        boolean single = settings.schema().properties().size() == 1;
        int fromAnIndex = single ? LEAST_FROM_AN_INDEX : LEAST_FROM_EACH_OF_SEVERAL;
        this.least = indexed ? Math.max(fromAnIndex, 2 * capacity) : capacity;
        double perRoot = single ? ONE_PROPERTY : SEVERAL_PROPERTIES;
        this.factor = indexed ? perRoot * Math.sqrt(Math.max(1, settings.topK() / 10.0)) : 0;
        this.typicalLength = settings.topK();
    }

    public int effort() {
        return allowedMisses == 0 ? most() : (int) Math.round(bounded(factor * root()));
    }

    int least() {
        return least;
    }

    /** From here on a search is exhaustive. */
    int most() {
        return Math.max(least, roles.residents().size());
    }

    /** Starts from an effort that was stored or calibrated. */
    public void setEffort(double effort) {
        if (isSteered()) {
            factor = bounded(effort) / root();
        }
    }

    /** Multiplies the effort, by however little. */
    void scale(double by) {
        setEffort(bounded(factor * root()) * by);
    }

    /**
     * Integrates the error of a list that was just searched. Where old lists fare worse than fresh ones, fresh ones must
     * make up for it. A miss weighs more where lists are short, be it by {@code top-k} or by the cutoff.
     */
    void steer(Verdict fresh, Misses ofAllLists) {
        typicalLength += (fresh.expected() - typicalLength) / Auditor.MOST_AT_ONCE;
        double aim = Math.max(aimedMisses(), 1e-4);
        aim *= Math.max(0.5, Math.min(1, aim / Math.max(ofAllLists.rate(), 1e-9)));
        double perMiss = Math.min(LARGEST_STEP, 1 / (aim * typicalLength * Auditor.MEMORY));
        double largest = Math.max(perMiss, LARGEST_STEP / 4); // one hopeless list must not send the effort soaring
        scale(Math.exp(Math.min(perMiss * (fresh.missed() - aim * fresh.expected()), largest)));
    }

    /**
     * The effort of one kind of rebuild, as a multiple of the live one. A rebuild meets pairs from both ends, or adds to
     * what lists hold already, so its overshoot says nothing of live searches, and narrows only the next of its kind. A
     * shortfall that the widest cannot make up raises the effort of all work.
     */
    final class Width {
        private final double widest;
        private double width;

        private Width(double widest) {
            this.widest = widest;
            this.width = widest;
        }

        int effort() {
            int live = RecallControl.this.effort();
            return isSteered() && allowedMisses > 0 ? (int) bounded(live * width) : live;
        }

        /** It lowers by less than it would raise, and only as far as the sample is sure: a miss costs a second pass. */
        void correct(Misses sample) {
            double aim = Math.max(aimedMisses(), 1e-9);
            double by = fallsShort(sample)
                    ? Math.max(1.3, Math.min(4, Math.pow(sample.rate() / aim, indexed ? 0.8 : 2)))
                    : Math.min(1, Math.sqrt(sample.rateAtMost() / aim));
            scale(Math.max(1, width * by / widest));
            width = Math.max(NARROWEST_REBUILD, Math.min(widest, width * by));
        }
    }

    /** Whether the sample leaves in doubt that the target is met. */
    boolean fallsShort(Misses sample) {
        return isSteered() && sample.rate() > 0 && sample.rateAtMost() > allowedMisses;
    }

    boolean fallsClearlyShort(Misses sample) {
        return isSteered() && sample.rate() - sample.error() > allowedMisses;
    }

    /** Whether a larger sample is unlikely to change {@link #fallsShort}. */
    boolean isDecided(Misses sample) {
        return !fallsShort(sample) || sample.rate() > allowedMisses;
    }

    /** Whether there is a target, and a graph too large to be scanned whole anyway. */
    boolean isSteered() {
        return hasTarget && isApproximate();
    }

    /** Whether the graph is too large to be scanned whole, or has no index to be scanned by. */
    boolean isApproximate() {
        return !indexed || roles.residents().size() > Search.SMALL_GRAPH;
    }

    double aimedMisses() {
        return MARGIN * allowedMisses;
    }

    private double bounded(double effort) {
        return Math.max(least, Math.min(most(), effort));
    }

    private double root() {
        return Math.sqrt(Math.max(1, roles.targets().size()));
    }
}
