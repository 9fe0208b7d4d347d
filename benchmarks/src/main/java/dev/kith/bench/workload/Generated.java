package dev.kith.bench.workload;

import java.util.Random;

/** Seeded vectors. {@link Random}'s sequence is specified, so every JDK makes the same ones. */
public final class Generated {
    private static final int CLUSTER_SIZE = 200;
    private static final int CLUSTER_DIMENSIONS = 32;
    private static final int CLUSTER_SPREAD = 10;

    private Generated() {}

    /** Independent standard normal components. */
    public static float[][] gaussian(int count, int dimensions, Random random) {
        float[][] vectors = new float[count][dimensions];
        for (float[] vector : vectors) {
            for (int i = 0; i < dimensions; i++) {
                vector[i] = (float) random.nextGaussian();
            }
        }
        return vectors;
    }

    /** Tight, well separated clusters in random order: a graph walk cannot find its way from one to the next. */
    static float[][] clusters(int count) {
        Random random = new Random(1);
        float[][] centers = gaussian(count / CLUSTER_SIZE, CLUSTER_DIMENSIONS, random);
        float[][] vectors = gaussian(count, CLUSTER_DIMENSIONS, random);
        for (float[] vector : vectors) {
            float[] center = centers[random.nextInt(centers.length)];
            for (int i = 0; i < vector.length; i++) {
                vector[i] += CLUSTER_SPREAD * center[i];
            }
        }
        return vectors;
    }

    /** The vectors, with a fifth of them replaced by copies of one, and a fiftieth by zeros. */
    static float[][] withDuplicates(float[][] vectors) {
        Random random = new Random(2);
        float[] copied = vectors[500];
        float[][] result = vectors.clone();
        for (int row = 0; row < result.length; row++) {
            double draw = random.nextDouble();
            if (draw < 0.2) {
                result[row] = copied;
            } else if (draw > 0.98) {
                result[row] = new float[copied.length];
            }
        }
        return result;
    }

    /** The vectors after a random tanh layer and some noise: wide and of full rank, with a real set's structure. */
    static float[][] widened(float[][] vectors, int dimensions) {
        Random random = new Random(5);
        float[][] weights = gaussian(dimensions, vectors[0].length, random);
        float[][] wide = gaussian(vectors.length, dimensions, random);
        double scale = 1 / Math.sqrt(vectors[0].length);
        for (int row = 0; row < wide.length; row++) {
            for (int out = 0; out < dimensions; out++) {
                double sum = 0;
                for (int in = 0; in < weights[out].length; in++) {
                    sum += weights[out][in] * vectors[row][in];
                }
                wide[row][out] = (float) (Math.tanh(scale * sum) + 0.1 * wide[row][out]);
            }
        }
        return wide;
    }
}
