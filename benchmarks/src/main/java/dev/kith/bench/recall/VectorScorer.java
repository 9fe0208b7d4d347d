package dev.kith.bench.recall;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.vector.VectorMetric;
import java.util.Arrays;

/** Cosine or Euclidean similarity. A block is held transposed, so that the JIT vectorizes the loops over its rows. */
final class VectorScorer implements Scorer {
    private final float[][] vectors;
    private final Metric metric;

    VectorScorer(float[][] vectors, Metric metric) {
        this.vectors = vectors;
        this.metric = metric;
    }

    @Override
    public int rowCount() {
        return vectors.length;
    }

    @Override
    public Block block(int... rows) {
        double[][] columns = new double[vectors[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int dimension = 0; dimension < columns.length; dimension++) {
                columns[dimension][i] = vectors[rows[i]][dimension];
            }
        }
        double[] norms =
                Arrays.stream(rows).mapToDouble(row -> norm(vectors[row])).toArray();
        double[] scores = new double[rows.length];
        return row -> {
            Arrays.fill(scores, 0);
            if (metric == VectorMetric.COSINE) {
                cosine(columns, norms, vectors[row], scores);
            } else {
                euclidean(columns, vectors[row], scores);
            }
            return scores;
        };
    }

    private static void cosine(double[][] columns, double[] norms, float[] vector, double[] scores) {
        for (int dimension = 0; dimension < vector.length; dimension++) {
            double[] column = columns[dimension];
            double component = vector[dimension];
            for (int i = 0; i < scores.length; i++) {
                scores[i] += column[i] * component;
            }
        }
        double norm = norm(vector);
        for (int i = 0; i < scores.length; i++) {
            double lengths = norms[i] * norm;
            scores[i] = lengths == 0 ? 0 : (1 + scores[i] / lengths) / 2;
        }
    }

    private static void euclidean(double[][] columns, float[] vector, double[] scores) {
        for (int dimension = 0; dimension < vector.length; dimension++) {
            double[] column = columns[dimension];
            double component = vector[dimension];
            for (int i = 0; i < scores.length; i++) {
                double difference = column[i] - component;
                scores[i] += difference * difference;
            }
        }
        for (int i = 0; i < scores.length; i++) {
            scores[i] = 1 / (1 + Math.sqrt(scores[i]));
        }
    }

    private static double norm(float[] vector) {
        double sum = 0;
        for (double component : vector) {
            sum += component * component;
        }
        return Math.sqrt(sum);
    }
}
