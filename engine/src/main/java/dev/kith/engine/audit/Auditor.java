package dev.kith.engine.audit;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.search.Search;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rolling audit. It searches a few lists by brute force, counts what they lacked, and so repairs them too.
 *
 * <p>Lists drawn at random give the estimate. Lists that were just searched steer the effort, since they show at once
 * what the present effort achieves. Searches earn the audits, so an idle graph is left alone.
 */
public final class Auditor {
    /** Audits take about this share of the work. */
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
    private final NeighborLists lists;
    private final Search search;
    private final OtherShards otherShards;
    private final Effort effort;
    private final IntArrayList justSearched = new IntArrayList();
    private Misses estimate = new Misses();
    private @Nullable Double restoredRecall;
    private double earned;
    private double typicalLength;
    private long seed;

    /** The part of an audit that one shard cannot do alone. */
    public interface OtherShards {
        /** Whether the slot's list still waits for answers. */
        boolean areSearching(int slot);

        /** Goes on with an audit, and reports all that the list lacked, unless the node changes first. */
        void audit(int slot, int missedHere, IntConsumer report);
    }

    /** Takes the result of one list's audit. */
    public interface Result {
        void add(int missed, int expected);
    }

    public Auditor(Graph graph, Search search, OtherShards otherShards, Effort effort, long seed) {
        this.roles = graph.roles();
        this.lists = graph.lists();
        this.search = search;
        this.otherShards = otherShards;
        this.effort = effort;
        this.seed = seed;
        this.typicalLength = lists.topK();
    }

    /** Null until a list has been audited. */
    public @Nullable Double estimatedRecall() {
        if (restoredRecall != null && estimate.nodes() < MOST_AT_ONCE) {
            return restoredRecall;
        }
        return estimate.nodes() == 0 ? null : 1 - estimate.rate();
    }

    public void restore(@Nullable Double recall) {
        restoredRecall = recall;
    }

    /** Replaces the estimate with a sample that was drawn after all lists were searched. */
    public void restart(Misses sample) {
        estimate = sample;
        restoredRecall = null;
    }

    /** Whether the graph as a whole is clearly worse than the target allows. */
    public boolean isBelowTarget() {
        return effort.isSteered() && estimate.rate() - estimate.error() > effort.allowedMisses();
    }

    /** Notes that a node's search has ended. */
    public void searched(int slot) {
        estimate.fade(Math.max(0.5, 1 - TURNOVER / Math.max(1, roles.residents().size())));
        double cost = Math.max(roles.targets().size(), OVERHEAD);
        earned = Math.min(MOST_AT_ONCE, earned + SHARE * (effort.get() + OVERHEAD) / cost);
        if (justSearched.size() < MOST_AT_ONCE * FEWEST_AT_ONCE) {
            justSearched.add(slot);
        }
    }

    /** Runs the audits that have been earned. A graph without an estimate gets a few in advance. */
    public void auditIfDue() {
        boolean inAdvance = estimate.nodes() < FEWEST_AT_ONCE && restoredRecall == null && !justSearched.isEmpty();
        if (earned < FEWEST_AT_ONCE && !inAdvance) {
            return;
        }
        int count = Math.max(FEWEST_AT_ONCE, (int) earned);
        earned = Math.max(0, earned - count);
        int[] fresh = Dice.sample(justSearched.toIntArray(), effort.isSteered() ? count / 2 : 0, nextSeed());
        justSearched.clear();
        int[] drawn = finished(randomSources(count - fresh.length));
        int[] both = finished(
                IntStream.concat(Arrays.stream(drawn), Arrays.stream(fresh)).toArray());
        audit(both, i -> i < drawn.length ? this::addToEstimate : this::steer);
    }

    private void addToEstimate(int missed, int expected) {
        estimate.fade(1 - 1 / Math.min(MEMORY, Math.max(FEWEST_AT_ONCE, roles.sourceCount() / 4.0)));
        estimate.add(missed, expected);
    }

    /**
     * Integrates the error. Where old lists fare worse than fresh ones, fresh ones must make up for it. A miss weighs more
     * where lists are short, be it by {@code top-k} or by the cutoff.
     */
    private void steer(int missed, int expected) {
        typicalLength += (expected - typicalLength) / MOST_AT_ONCE;
        double aim = Math.max(effort.aimedMisses(), 1e-4);
        aim *= Math.max(0.5, Math.min(1, aim / Math.max(estimate.rate(), 1e-9)));
        double perMiss = Math.min(LARGEST_STEP, 1 / (aim * typicalLength * MEMORY));
        double largest = Math.max(perMiss, LARGEST_STEP / 4); // one hopeless list must not send the effort soaring
        effort.scale(Math.exp(Math.min(perMiss * (missed - aim * expected), largest)));
    }

    /** Up to so many sources, drawn at random. */
    public int[] randomSources(int count) {
        long draw = nextSeed();
        int residents = roles.residents().size();
        if (roles.sourceCount() <= 4L * count || roles.sourceCount() < residents) {
            int[] sources = Arrays.stream(roles.residents().toArray())
                    .filter(roles::isSource)
                    .toArray();
            return Dice.sample(sources, count, draw);
        }
        return IntStream.range(0, count)
                .map(i -> roles.residents().draw(draw, i))
                .distinct()
                .toArray();
    }

    /** Audits those of the slots that have a finished list. With several shards, the results come later. */
    public void audit(int[] slots, Result result) {
        audit(finished(slots), i -> result);
    }

    private int[] finished(int[] slots) {
        return Arrays.stream(slots)
                .distinct()
                .filter(slot -> roles.isSource(slot) && !otherShards.areSearching(slot) && !lists.isShort(slot))
                .toArray();
    }

    /** One search for all, because it mostly waits for the shard's values to pass through the cache. */
    private void audit(int[] slots, IntFunction<Result> results) {
        int[] missed = missedHere(slots);
        search.finish();
        for (int i = 0; i < slots.length; i++) {
            int slot = slots[i];
            Result result = results.apply(i);
            otherShards.audit(slot, missed[i], total -> {
                int expected = Math.min(lists.size(slot), lists.topK());
                result.add(Math.min(total, expected), expected);
            });
        }
    }

    /** Searches this shard by brute force for the slots, and returns how many neighbors each list gained. */
    public int[] missedHere(int[] slots) {
        if (slots.length == 0) {
            return slots;
        }
        float[][] before = Arrays.stream(slots)
                .mapToObj(slot -> Misses.scoresOf(lists, slot))
                .toArray(float[][]::new);
        lists.confine(slots, () -> search.searchExactly(slots));
        return IntStream.range(0, slots.length)
                .map(i -> Misses.between(before[i], Misses.scoresOf(lists, slots[i])))
                .toArray();
    }

    private long nextSeed() {
        seed = Dice.roll(seed, 1);
        return seed;
    }
}
