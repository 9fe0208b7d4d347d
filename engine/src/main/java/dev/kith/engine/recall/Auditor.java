package dev.kith.engine.recall;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.report.AuditStatus;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which lists are compared with brute force, and when. Lists drawn at random give the estimate of the recall.
 * Lists that were just searched steer the effort, since they show at once what the present effort achieves.
 *
 * <p>The graph's changes earn a few audits at a time, so that estimate trails them. A {@link Sample}, which the shard's
 * driver asks for, replaces it with a fresh one.
 */
public final class Auditor {
    /** The audits that changes earn take about this share of the work. */
    private static final double SHARE = 0.1;

    /** What a search costs besides its candidates, counted in candidates. */
    private static final int OVERHEAD = 4000;

    private static final int FEWEST_AT_ONCE = 32;
    private static final int MOST_AT_ONCE = 128;

    /** About how many audited lists the estimate, and the steering, remember. */
    private static final double MEMORY = 400;

    /** The estimate also forgets as the graph changes: this many times over while each node changes once. */
    private static final double TURNOVER = 4;

    /** The most that one audited list raises the logarithm of the effort. */
    private static final double LARGEST_STEP = 0.2;

    private final Roles roles;
    private final int topK;
    private final int shards;
    private final Audits audits;
    private final RecallControl effort;
    private final RecallEstimate estimate = new RecallEstimate();
    private final IntArrayList justSearched = new IntArrayList();
    private @Nullable Sample survey;
    private long surveys;
    private long changesSinceSurvey;

    /** Since the last audits that changes earned. */
    private long searches;

    private long changedLists;
    private double earned;
    private double typicalLength;
    private long seed;

    /** Compares lists with brute force over all shards. */
    public interface Audits {
        /**
         * Starts on those of the slots that have a finished list. A verdict may come at once, later, or never if the node
         * changes first.
         *
         * @param takers by index into the slots
         */
        void start(int[] slots, IntFunction<Consumer<Verdict>> takers);

        /** Whether a verdict is yet to come. */
        boolean areOpen();
    }

    public Auditor(Graph graph, int shards, Audits audits, RecallControl effort, long seed) {
        this.roles = graph.roles();
        this.topK = graph.lists().topK();
        this.shards = shards;
        this.audits = audits;
        this.effort = effort;
        this.seed = seed;
        this.typicalLength = topK;
    }

    /** Null until a list has been audited. */
    public @Nullable Double estimatedRecall() {
        return estimate.recall();
    }

    public AuditStatus status() {
        return new AuditStatus(estimate.auditedAt(), changesSinceSurvey, surveys, effort.isApproximate());
    }

    /** Takes over an earlier opening's estimate. The restored lists may not be those that it was made from. */
    public void restore(@Nullable Double recall, long auditedAt) {
        estimate.restore(recall, auditedAt);
        changesSinceSurvey = roles.sourceCount();
    }

    /** Replaces the estimate with a sample that was drawn after all lists were searched. */
    public void restart(Misses sample) {
        estimate.replace(sample);
    }

    /** Whether the graph as a whole is clearly worse than the target allows. */
    public boolean isBelowTarget() {
        Misses misses = estimate.misses();
        return effort.isSteered() && misses.rate() - misses.error() > effort.allowedMisses();
    }

    /** Notes that a node's search has ended. */
    public void searched(int slot) {
        searches++;
        changesSinceSurvey++;
        if (justSearched.size() < MOST_AT_ONCE * FEWEST_AT_ONCE) {
            justSearched.add(slot);
        }
    }

    /** Notes that so many lists have changed, for whatever cause. */
    public void changed(int lists) {
        changedLists += lists;
        changesSinceSurvey += lists;
    }

    /** Starts a survey, in place of one that is running. */
    public Sample startSurvey() {
        changesSinceSurvey = 0;
        survey = new Sample(randomSources(Sample.LARGEST), shards, nextSeed());
        return survey;
    }

    public boolean isSurveying() {
        return survey != null;
    }

    /** Whether {@link #advance} has something to do although no change has come. */
    public boolean hasWork() {
        return survey != null && !audits.areOpen();
    }

    /** Audits the survey's next slice, or else what the changes have earned. */
    public void advance() {
        age();
        if (audits.areOpen()) {
            return;
        }
        Sample running = survey;
        if (running == null) {
            auditIfDue();
        } else if (running.isEnough()) {
            estimate.replace(running.misses());
            survey = null;
            surveys++;
        } else {
            audits.start(running.nextSlice(), i -> running::add);
        }
    }

    /** A search changes up to two lists for each of its neighbors. Deletes and hubs change lists beyond that. */
    private void age() {
        double changes = Math.max((double) searches, changedLists / (2.0 * topK + 2));
        searches = 0;
        changedLists = 0;
        double perChange =
                Math.max(0.5, 1 - TURNOVER / Math.max(1, roles.residents().size()));
        estimate.fade(Math.max(Float.MIN_NORMAL, Math.pow(perChange, changes)));
        double cost = Math.max(roles.targets().size(), OVERHEAD);
        earned = Math.min(MOST_AT_ONCE, earned + changes * SHARE * (effort.get() + OVERHEAD) / cost);
    }

    /** A graph with hardly an estimate gets a few audits in advance. */
    private void auditIfDue() {
        boolean inAdvance = estimate.misses().nodes() < Math.min(FEWEST_AT_ONCE, roles.sourceCount())
                && !estimate.isRestored()
                && !justSearched.isEmpty();
        if (earned < FEWEST_AT_ONCE && !inAdvance) {
            return;
        }
        int count = Math.max(FEWEST_AT_ONCE, (int) earned);
        earned = Math.max(0, earned - count);
        int[] fresh = Dice.sample(justSearched.toIntArray(), effort.isSteered() ? count / 2 : 0, nextSeed());
        justSearched.clear();
        int[] drawn = randomSources(count - fresh.length);
        audits.start(
                IntStream.concat(Arrays.stream(drawn), Arrays.stream(fresh)).toArray(),
                i -> i < drawn.length ? this::addToEstimate : this::steer);
    }

    private void addToEstimate(Verdict verdict) {
        estimate.fade(1 - 1 / Math.min(MEMORY, Math.max(FEWEST_AT_ONCE, roles.sourceCount() / 4.0)));
        estimate.add(verdict);
    }

    /**
     * Integrates the error. Where old lists fare worse than fresh ones, fresh ones must make up for it. A miss weighs more
     * where lists are short, be it by {@code top-k} or by the cutoff.
     */
    private void steer(Verdict verdict) {
        typicalLength += (verdict.expected() - typicalLength) / MOST_AT_ONCE;
        double aim = Math.max(effort.aimedMisses(), 1e-4);
        aim *= Math.max(0.5, Math.min(1, aim / Math.max(estimate.misses().rate(), 1e-9)));
        double perMiss = Math.min(LARGEST_STEP, 1 / (aim * typicalLength * MEMORY));
        double largest = Math.max(perMiss, LARGEST_STEP / 4); // one hopeless list must not send the effort soaring
        effort.scale(Math.exp(Math.min(perMiss * (verdict.missed() - aim * verdict.expected()), largest)));
    }

    /** Up to so many sources, drawn at random. */
    public int[] randomSources(int count) {
        long draw = nextSeed();
        if (roles.sourceCount() <= 4L * count) {
            return Dice.sample(roles.sources().toArray(), count, draw);
        }
        return IntStream.range(0, count)
                .map(i -> roles.sources().draw(draw, i))
                .distinct()
                .toArray();
    }

    private long nextSeed() {
        seed = Dice.roll(seed, 1);
        return seed;
    }
}
