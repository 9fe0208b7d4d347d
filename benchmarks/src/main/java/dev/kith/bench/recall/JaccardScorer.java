package dev.kith.bench.recall;

import java.util.Arrays;

/** Intersection over union of ascending sets. */
final class JaccardScorer implements Scorer {
    private final int[][] sets;

    JaccardScorer(int[][] sets) {
        this.sets = sets;
    }

    @Override
    public int rowCount() {
        return sets.length;
    }

    @Override
    public Block block(int... rows) {
        double[] scores = new double[rows.length];
        return row -> {
            Arrays.setAll(scores, i -> jaccard(sets[rows[i]], sets[row]));
            return scores;
        };
    }

    private static double jaccard(int[] a, int[] b) {
        int common = 0;
        int j = 0;
        for (int item : a) {
            while (j < b.length && b[j] < item) {
                j++;
            }
            if (j < b.length && b[j] == item) {
                common++;
            }
        }
        return common == 0 ? 0 : (double) common / (a.length + b.length - common);
    }
}
