package dev.kith.engine.recall;

import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Compares new lists with brute force on this shard alone, within a series of searches. Only those lists take offers
 * meanwhile, or every empty list would fill up with the sample. They keep what they gain.
 */
record LocalAudit(NeighborLists lists, Search search) {
    /**
     * About how many times fewer neighbors are missed in the end than by a node's own seeding, since other nodes find it
     * too and the joins follow. Too high a guess only costs a second pass.
     */
    private static final double GAIN = 5;

    void run(int[] slots, Consumer<Verdict> taker) {
        float[][] found = scoresOf(slots);
        compare(found, completed(slots), taker);
    }

    /** Seeds a sample with ever more effort, and returns how much would be enough for a bulk build. */
    double calibrate(int[] sample, RecallControl control) {
        List<float[][]> steps = new ArrayList<>();
        lists.confine(sample, () -> {
            boolean exact = false;
            for (long tried = control.least(); tried <= control.most() / 4 && !exact; tried *= 2) {
                exact = search.seed(sample, (int) tried);
                steps.add(scoresOf(sample));
            }
        });
        float[][] truth = completed(sample);
        double enough = Math.min(GAIN * control.aimedMisses(), Math.sqrt(control.aimedMisses()));
        double before = 1;
        for (int step = 0; step < steps.size(); step++) {
            Misses misses = new Misses();
            compare(steps.get(step), truth, misses::add);
            if (misses.rate() <= enough) {
                return control.least() * Math.pow(2, step - (enough - misses.rate()) / (before - misses.rate()));
            }
            before = misses.rate();
        }
        return control.least() * Math.pow(2, steps.size());
    }

    private float[][] completed(int[] slots) {
        lists.confine(slots, () -> search.complete(slots));
        return scoresOf(slots);
    }

    private static void compare(float[][] found, float[][] truth, Consumer<Verdict> taker) {
        for (int i = 0; i < truth.length; i++) {
            taker.accept(Verdict.of(found[i], truth[i]));
        }
    }

    /** The scores that each list would publish, best first. */
    private float[][] scoresOf(int[] slots) {
        float[][] scores = new float[slots.length][];
        for (int i = 0; i < slots.length; i++) {
            scores[i] = new float[Math.min(lists.size(slots[i]), lists.topK())];
            for (int rank = 0; rank < scores[i].length; rank++) {
                scores[i][rank] = lists.score(slots[i], rank);
            }
        }
        return scores;
    }
}
