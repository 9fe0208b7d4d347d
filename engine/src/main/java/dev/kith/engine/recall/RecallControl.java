package dev.kith.engine.recall;

import dev.kith.engine.graph.ListSizes;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.search.NodeValues;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;

/**
 * How many candidates a search takes from each index, or at random.
 *
 * <p>What a given recall costs grows about as the square root of the graph's size. The effort follows that by itself,
 * and the audit only has to correct the factor.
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

    private final Roles roles;
    private final boolean indexed;
    private final boolean steered;
    private final double allowedMisses;
    private final int least;
    private double factor;

    public RecallControl(GraphSettings settings, Roles roles) {
        this.roles = roles;
        this.indexed = settings.sampler() == Sampler.AUTO;
        this.steered = settings.targetRecall().isPresent();
        this.allowedMisses = 1 - settings.targetRecall().orElse(0);
        int capacity = ListSizes.of(settings).capacity();
        boolean single = settings.schema().properties().size() == 1;
        int fromAnIndex = single ? LEAST_FROM_AN_INDEX : LEAST_FROM_EACH_OF_SEVERAL;
        this.least = indexed ? Math.max(fromAnIndex, 2 * capacity) : capacity;
        double perRoot = single ? ONE_PROPERTY : SEVERAL_PROPERTIES;
        this.factor = indexed ? perRoot * Math.sqrt(Math.max(1, settings.topK() / 10.0)) : 0;
    }

    public int get() {
        return allowedMisses == 0 ? most() : (int) Math.min(most(), Math.max(least, Math.round(factor * root())));
    }

    public int least() {
        return least;
    }

    /** From here on a search is exhaustive. */
    public int most() {
        return Math.max(least, roles.residents().size());
    }

    /** Has no effect while the effort is not {@link #isSteered steered}. */
    public void set(double effort) {
        if (isSteered()) {
            factor = Math.max(least, Math.min(most(), effort)) / root();
        }
    }

    /** Multiplies the effort, by however little. */
    public void scale(double by) {
        set(Math.max(least, Math.min(most(), factor * root())) * by);
    }

    /** Whether there is a target, and a graph too large to be scanned whole anyway. */
    public boolean isSteered() {
        return steered && isApproximate();
    }

    /** Whether the graph is too large to be scanned whole, or has no index to be scanned by. */
    public boolean isApproximate() {
        return !indexed || roles.residents().size() > NodeValues.SMALL_GRAPH;
    }

    /** The share of true neighbors that the target allows to be missed. */
    public double allowedMisses() {
        return allowedMisses;
    }

    public double aimedMisses() {
        return MARGIN * allowedMisses;
    }

    /** Raises the effort by what should bring this rate of misses down to the aim. */
    public void raiseFor(double misses) {
        double by = Math.pow(misses / Math.max(aimedMisses(), 1e-9), indexed ? 0.8 : 2);
        scale(Math.max(1.3, Math.min(4, by)));
    }

    private double root() {
        return Math.sqrt(Math.max(1, roles.targets().size()));
    }
}
