package dev.kith.engine.recall;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.graph.SlotSet;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.report.AuditStatus;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which lists are compared with brute force, and when. Lists drawn at random give the estimate of the recall.
 * Lists that were just searched steer the effort, since they show at once what the present effort achieves.
 *
 * <p>The graph's changes earn a few audits at a time, so that estimate trails them. A fresh {@link Sample}, which the
 * shard's driver or a rebuild asks for, replaces it.
 */
public final class Auditor {
    /** The audits that changes earn take about this share of the work. */
    private static final double SHARE = 0.1;

    /** What a search costs besides its candidates, counted in candidates. */
    private static final int OVERHEAD = 4000;

    private static final int FEWEST_AT_ONCE = 32;
    static final int MOST_AT_ONCE = 128;

    /** About how many audited lists the estimate, and the steering, remember. */
    static final double MEMORY = 400;

    /** The estimate also forgets as the graph changes: this many times over while each node changes once. */
    private static final double TURNOVER = 4;

    private static final int LARGEST_SAMPLE = 2048;
    private static final int SAMPLE_SLICE = 64;

    /** The standard error at which the estimate of a whole graph is within 0.01, whatever the draw. */
    private static final double PRECISION = 0.0025;

    private final Roles roles;
    private final int topK;
    private final int shards;
    private final Audits audits;
    private final RecallControl control;
    private final RecallEstimate estimate = new RecallEstimate();
    private final IntArrayList justSearched = new IntArrayList();
    private @Nullable Sample sample;
    private long samples;
    private long changesSinceSample;

    /** Since the last audits that changes earned. */
    private long searches;

    private long changedLists;
    private double earned;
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

    public Auditor(Graph graph, int shards, Audits audits, RecallControl control, long seed) {
        this.roles = graph.roles();
        this.topK = graph.lists().topK();
        this.shards = shards;
        this.audits = audits;
        this.control = control;
        this.seed = seed;
    }

    /** Null until a list has been audited. */
    public @Nullable Double estimatedRecall() {
        return estimate.recall();
    }

    public AuditStatus status() {
        return new AuditStatus(estimate.auditedAt(), changesSinceSample, samples, control.isApproximate());
    }

    /** Takes over an earlier opening's estimate. The restored lists may not be those that it was made from. */
    public void restore(@Nullable Double recall, long auditedAt) {
        estimate.restore(recall, auditedAt);
        changesSinceSample = roles.sourceCount();
    }

    /** Whether the graph as a whole is clearly worse than the target allows. */
    public boolean isBelowTarget() {
        return control.fallsClearlyShort(estimate.misses());
    }

    /** Notes that a node's search has ended. */
    public void searched(int slot) {
        searches++;
        changesSinceSample++;
        if (justSearched.size() < MOST_AT_ONCE * FEWEST_AT_ONCE) {
            justSearched.add(slot);
        }
    }

    /** Notes that so many lists have changed, for whatever cause. */
    public void changed(int lists) {
        changedLists += lists;
        changesSinceSample += lists;
    }

    /** Starts on a fresh sample for the estimate, unless one is under way. */
    public void requestSample() {
        if (sample == null) {
            startSample(misses -> true);
        }
    }

    /** Takes the place of a sample that is under way. The shards' errors partly cancel, so each may be larger. */
    Sample startSample(Predicate<Misses> tellsEnough) {
        changesSinceSample = 0;
        sample = new Sample(
                draw(LARGEST_SAMPLE),
                SAMPLE_SLICE,
                (slots, taker) -> audits.start(slots, i -> taker),
                tellsEnough.and(misses -> misses.error() <= PRECISION * Math.sqrt(shards)),
                this::endSample);
        return sample;
    }

    private void endSample(Misses misses) {
        estimate.replace(misses);
        sample = null;
        samples++;
    }

    /** A sample that knows of this shard's nodes alone. It is the estimate only if there are no others. */
    Sample localSample(LocalAudit audit) {
        Consumer<Misses> onEnd = misses -> {
            if (shards == 1) {
                estimate.replace(misses.afterMending(roles.sourceCount()));
            }
        };
        return new Sample(draw(LARGEST_SAMPLE / 2), Sample.SMALLEST, audit::run, control::isDecided, onEnd);
    }

    /** Whether {@link #advance} has something to do although no change has come. */
    public boolean hasWork() {
        return sample != null && !audits.areOpen();
    }

    /** Audits the sample's next slice, or else what the changes have earned. */
    public void advance() {
        age();
        if (audits.areOpen()) {
            return;
        }
        if (sample == null) {
            auditIfDue();
        } else {
            sample.advance();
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
        earned = Math.min(MOST_AT_ONCE, earned + changes * SHARE * (control.effort() + OVERHEAD) / cost);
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
        int[] fresh = Dice.sample(justSearched.toIntArray(), control.isSteered() ? count / 2 : 0, nextSeed());
        justSearched.clear();
        int[] drawn = draw(count - fresh.length);
        audits.start(
                IntStream.concat(Arrays.stream(drawn), Arrays.stream(fresh)).toArray(),
                i -> i < drawn.length ? this::addToEstimate : verdict -> control.steer(verdict, estimate.misses()));
    }

    private void addToEstimate(Verdict verdict) {
        estimate.fade(1 - 1 / Math.min(MEMORY, Math.max(FEWEST_AT_ONCE, roles.sourceCount() / 4.0)));
        estimate.add(verdict);
    }

    /** Up to so many sources, each as likely as any other in any place. */
    private int[] draw(int count) {
        SlotSet sources = roles.sources();
        SplittableRandom random = new SplittableRandom(nextSeed());
        return IntStream.generate(() -> sources.get(random.nextInt(sources.size())))
                .distinct()
                .limit(Math.min(count, sources.size()))
                .toArray();
    }

    private long nextSeed() {
        seed = Dice.roll(seed, 1);
        return seed;
    }
}
