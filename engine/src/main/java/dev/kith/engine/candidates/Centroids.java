package dev.kith.engine.candidates;

import static dev.kith.engine.candidates.Block.KERNELS;
import static dev.kith.engine.candidates.Block.WIDTH;
import static dev.kith.engine.kernel.Kernels.ROWS;

import dev.kith.engine.parallel.Workers;
import dev.kith.engine.similarity.VectorColumn;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Finds the centroids nearest to a vector.
 *
 * <p>Copies of one vector fill many cells with one centroid. Only the first of such <em>twins</em> is ever found, which
 * keeps the copies from costing quadratic time.
 */
public final class Centroids {
    private static final float[] NO_LIMITS = Clustering.filled(WIDTH, -Float.MAX_VALUE);
    private static final int BISECTIONS = 24;

    private final Block block;

    /** By column of the block: the centroid's number. */
    private final int[] numbers;

    /** By number: that of its next twin, or -1. */
    private final int[] twins;

    private final Workers workers;
    private final IntFunction<Distances> distances;

    public Centroids(List<float[]> centroids, Workers workers) {
        Object2IntOpenCustomHashMap<float[]> latest = new Object2IntOpenCustomHashMap<>(FloatArrays.HASH_STRATEGY);
        latest.defaultReturnValue(-1);
        IntArrayList firsts = new IntArrayList();
        this.block = new Block(Clustering.mean(centroids.size(), centroids::get));
        this.twins = new int[centroids.size()];
        float[] scratch = new float[block.origin().length];
        for (int number = 0; number < centroids.size(); number++) {
            twins[number] = -1;
            int twin = latest.put(centroids.get(number), number);
            if (twin >= 0) {
                twins[twin] = number;
            } else {
                firsts.add(number);
                block.append(centroids.get(number), scratch);
            }
        }
        this.numbers = firsts.toIntArray();
        this.workers = workers;
        this.distances = workers.each(Distances::new);
    }

    /** The numbers of all centroids but the later twins, to be read only. */
    int[] distinct() {
        return numbers;
    }

    /** The next centroid that equals this one, or -1. */
    public int twinOf(int number) {
        return twins[number];
    }

    /** For each slot, the number of its nearest centroid. */
    public int[] nearest(VectorColumn vectors, int[] slots) {
        int[] nearest = new int[slots.length];
        measure(vectors, slots, (rows, row, i) -> nearest[i] = rows.nearest(row));
        return nearest;
    }

    /** For each slot, the numbers of about so many of its nearest centroids, in no order. */
    public int[][] nearest(VectorColumn vectors, int[] slots, int count) {
        int[][] nearest = new int[slots.length][];
        if (count >= numbers.length) {
            Arrays.fill(nearest, numbers);
        } else {
            measure(vectors, slots, (rows, row, i) -> nearest[i] = rows.nearest(row, count));
        }
        return nearest;
    }

    private interface Reader {
        void read(Distances distances, int row, int index);
    }

    private void measure(VectorColumn vectors, int[] slots, Reader reader) {
        workers.run(slots.length, Distances.BATCH, (worker, from, to) -> {
            Distances own = distances.apply(worker);
            own.measure(vectors, slots, from, to);
            for (int i = from; i < to; i++) {
                reader.read(own, i - from, i);
            }
        });
    }

    /** The distances from a few vectors to every centroid, each less a constant of its row. */
    private final class Distances {
        static final int BATCH = 4 * ROWS;

        private final int length = block.panelCount() * WIDTH;
        private final float[][] rows = new float[BATCH][block.origin().length];
        private final float[] values = new float[BATCH * length];

        void measure(VectorColumn vectors, int[] slots, int from, int to) {
            for (int i = from; i < to; i++) {
                block.center(vectors.vector(slots[i]), rows[i - from]);
            }
            for (int panel = 0; panel < block.panelCount(); panel++) {
                for (int row = 0; row < to - from; row += ROWS) {
                    KERNELS.tile(rows, row, block.panel(panel), values, row * length + panel * WIDTH, length);
                }
            }
        }

        int nearest(int row) {
            float least = KERNELS.min(values, row * length, length);
            for (int panel = 0; panel < block.panelCount(); panel++) {
                int bits = within(row, panel, least);
                if (bits != 0) {
                    return numbers[panel * WIDTH + Integer.numberOfTrailingZeros(bits)];
                }
            }
            return numbers[0];
        }

        /** Bisects for a limit that about the right number are within: counting in SIMD beats any selection. */
        int[] nearest(int row, int count) {
            int at = row * length;
            float low = KERNELS.min(values, at, length);
            float high = low;
            for (int i = at; i < at + count; i++) {
                high = values[i] > high ? values[i] : high;
            }
            int found = numbers.length;
            for (int i = 0; i < BISECTIONS && found > count + count / 16; i++) {
                float middle = low / 2 + high / 2;
                int within = KERNELS.countWithin(values, at, length, middle);
                if (within < count) {
                    low = middle;
                } else {
                    high = middle;
                    found = within;
                }
            }
            int[] nearest = new int[Math.min(found, 2 * count)];
            int size = 0;
            for (int panel = 0; panel < block.panelCount(); panel++) {
                for (int bits = within(row, panel, high); bits != 0 && size < nearest.length; bits &= bits - 1) {
                    nearest[size++] = numbers[panel * WIDTH + Integer.numberOfTrailingZeros(bits)];
                }
            }
            return size == nearest.length ? nearest : Arrays.copyOf(nearest, size);
        }

        private int within(int row, int panel, float limit) {
            return KERNELS.within(values, row * length + panel * WIDTH, 0, limit, NO_LIMITS, 0)
                    & block.columnsOf(panel);
        }
    }
}
