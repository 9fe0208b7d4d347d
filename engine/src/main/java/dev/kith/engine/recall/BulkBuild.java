package dev.kith.engine.recall;

import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.search.JoinCandidates;
import dev.kith.engine.search.Rounds;
import dev.kith.engine.search.NodeValues;
import dev.kith.engine.search.Spread;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Computes a large share of a shard's lists in one go: finds the effort on a sample, seeds, runs NN-Descent, and checks
 * the result on another sample. While that falls short of the target, it searches on with more effort.
 */
public final class BulkBuild {
    private static final int CALIBRATION_SAMPLE = 256;
    private static final int CHECK_SAMPLE = 256;
    private static final int LARGEST_CHECK_SAMPLE = 1024;

    /**
     * About how many times fewer neighbors are missed in the end than by a node's own seeding, since other nodes find it
     * too and the joins follow. Too high a guess only costs a second pass.
     */
    private static final double GAIN = 5;

    private final GraphSettings settings;
    private final NeighborLists lists;
    private final NodeValues search;
    private final Spread spread;
    private final Auditor auditor;
    private final RecallControl effort;

    public BulkBuild(
            GraphSettings settings, NeighborLists lists, NodeValues search, Spread spread, Auditor auditor, RecallControl effort) {
        this.settings = settings;
        this.lists = lists;
        this.search = search;
        this.spread = spread;
        this.auditor = auditor;
        this.effort = effort;
    }

    /** Searches the nodes, whose lists are new. The result counts no relationships, as only the caller writes any. */
    public RecomputeStats run(int[] nodes) {
        long pairsBefore = search.pairsScored();
        long started = System.nanoTime();
        search.prepare();
        boolean indexed = settings.sampler() == Sampler.AUTO;
        if (indexed && effort.isSteered()) {
            int[] sample = Dice.sample(nodes, CALIBRATION_SAMPLE, settings.seed());
            lists.confine(sample, () -> calibrate(sample)); // or every empty list would fill up with the sample
            search.finish();
        }
        long prepared = System.nanoTime();
        int roundsLeft = settings.descent().maxIterations();
        long checking = 0;
        boolean everConverged = false;
        while (true) {
            Spread.Tally before = spread.tally(nodes);
            boolean exact = search.seed(nodes, effort.get());
            Rounds rounds = exact ? Rounds.EXACT : search.join(JoinCandidates.worthJoining(lists, nodes), roundsLeft);
            if (!exact) {
                spread.run(before, effort.get());
            }
            roundsLeft = Math.max(0, roundsLeft - rounds.count());
            everConverged |= rounds.converged();
            long searched = System.nanoTime();
            Misses misses = check();
            checking += System.nanoTime() - searched;
            boolean canImprove = !exact && effort.get() < effort.most() && (indexed || everConverged);
            if (!canImprove || isGoodEnough(misses)) {
                search.finish();
                if (settings.shards() == 1) {
                    auditor.restart(misses);
                }
                return new RecomputeStats(
                        nodes.length,
                        settings.descent().maxIterations() - roundsLeft,
                        rounds.converged(),
                        search.pairsScored() - pairsBefore,
                        TimeUnit.NANOSECONDS.toMillis(prepared - started),
                        TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - prepared - checking),
                        TimeUnit.NANOSECONDS.toMillis(checking),
                        0);
            }
            effort.raiseFor(misses.rate());
        }
    }

    /** Seeds a sample with ever more effort, and then reads off how much of it would have been enough. */
    private void calibrate(int[] sample) {
        List<float[][]> steps = new ArrayList<>();
        boolean exact = false;
        for (long tried = effort.least(); tried <= effort.most() / 4 && !exact; tried *= 2) {
            exact = search.seed(sample, (int) tried);
            steps.add(scoresOf(sample));
        }
        search.searchExactly(sample);
        float[][] truth = scoresOf(sample);
        double enough = Math.min(GAIN * effort.aimedMisses(), Math.sqrt(effort.aimedMisses()));
        double before = 1;
        for (int step = 0; step < steps.size(); step++) {
            double misses = missRate(steps.get(step), truth);
            if (misses <= enough) {
                effort.set(effort.least() * Math.pow(2, step - (enough - misses) / (before - misses)));
                return;
            }
            before = misses;
        }
        effort.set(effort.least() * Math.pow(2, steps.size()));
    }

    private float[][] scoresOf(int[] slots) {
        return Arrays.stream(slots)
                .mapToObj(slot -> Misses.scoresOf(lists, slot))
                .toArray(float[][]::new);
    }

    private static double missRate(float[][] found, float[][] truth) {
        Misses misses = new Misses();
        for (int i = 0; i < truth.length; i++) {
            misses.add(Misses.between(found[i], truth[i]), truth[i].length);
        }
        return misses.rate();
    }

    /** Audits a fresh sample, and a larger one only while it is unclear which side of the target the graph is on. */
    private Misses check() {
        Misses misses = new Misses();
        for (int drawn = 0; drawn < LARGEST_CHECK_SAMPLE; drawn += CHECK_SAMPLE) {
            int[] sample = auditor.randomSources(CHECK_SAMPLE);
            int[] missed = missedHere(sample);
            for (int i = 0; i < sample.length; i++) {
                misses.add(missed[i], Math.min(lists.size(sample[i]), lists.topK()));
            }
            if (isGoodEnough(misses) || misses.rate() > effort.allowedMisses()) {
                break;
            }
        }
        return misses;
    }

    /** Searches this shard by brute force for the slots, and returns how many neighbors each list gained. */
    private int[] missedHere(int[] slots) {
        float[][] before = scoresOf(slots);
        if (slots.length > 0) {
            lists.confine(slots, () -> search.searchExactly(slots));
        }
        return IntStream.range(0, slots.length)
                .map(i -> Misses.between(before[i], Misses.scoresOf(lists, slots[i])))
                .toArray();
    }

    private boolean isGoodEnough(Misses misses) {
        return !effort.isSteered()
                || misses.rate() == 0
                || misses.rate() + 2 * misses.error() <= effort.allowedMisses();
    }
}
