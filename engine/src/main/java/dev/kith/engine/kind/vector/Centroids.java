package dev.kith.engine.kind.vector;

import dev.kith.engine.kind.vector.kernel.Kernels;
import dev.kith.engine.parallel.Workers;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the centroids nearest to a vector.
 *
 * <p>Copies of one vector fill many cells with one centroid. Only the first of such <em>twins</em> is ever found, which
 * keeps the copies from costing quadratic time.
 */
public final class Centroids {
    /** The centroids whose median is the origin of the block. */
    private static final int MEDIAN_OF = 15;

    private final List<float[]> centroids;
    private final Block block;

    /** By column of the block: the centroid's number. */
    private final int[] numbers;

    /** By number: that of its next twin, or -1. */
    private final int[] twins;

    private final Workers workers;
    private final IntFunction<Tiles> tiles;

    /** Made when a column that goes by the inner product first asks. */
    private @Nullable ForProducts forProducts;

    private record ForProducts(Block centroids, Block directions) {}

    public Centroids(List<float[]> centroids, Workers workers) {
        Object2IntOpenCustomHashMap<float[]> latest = new Object2IntOpenCustomHashMap<>(FloatArrays.HASH_STRATEGY);
        latest.defaultReturnValue(-1);
        IntArrayList firsts = new IntArrayList();
        this.block = new Block(middleOf(centroids), Block.Use.RANKS_BY_DISTANCE);
        this.centroids = centroids;
        this.twins = new int[centroids.size()];
        float[] scratch = new float[block.origin().length];
        for (int number = 0; number < centroids.size(); number++) {
            twins[number] = -1;
            int twin = latest.put(centroids.get(number), number);
            if (twin >= 0) {
                twins[twin] = number;
            } else {
                firsts.add(number);
                block.append(centroids.get(number), 0, scratch);
            }
        }
        this.numbers = firsts.toIntArray();
        this.workers = workers;
        this.tiles = workers.each(() -> new Tiles(scratch.length, numbers.length));
    }

    /** A median per coordinate. One far vector would take a mean along, and rounding would then blur all the others. */
    private static float[] middleOf(List<float[]> centroids) {
        float[] middle = new float[centroids.get(0).length];
        float[] values = new float[Math.min(MEDIAN_OF, centroids.size())];
        for (int d = 0; d < middle.length; d++) {
            for (int i = 0; i < values.length; i++) {
                values[i] = centroids.get(i * centroids.size() / values.length)[d];
            }
            Arrays.sort(values);
            middle[d] = values[values.length / 2];
        }
        return middle;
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
        workers.run(slots.length, Tiles.BATCH, (worker, from, to) -> {
            Tiles own = tiles.apply(worker);
            own.measure(block, vectors, slots, from, to);
            for (int row = 0; row < to - from; row++) {
                own.rowLimits[row] = own.least(row);
            }
            for (int hit = own.findHits() - 1; hit >= 0; hit--) {
                nearest[from + own.rowOf(hit)] = numbers[own.columnOf(hit)];
            }
        });
        return nearest;
    }

    /**
     * For each slot, the numbers of about so many of its nearest centroids, in no order.
     *
     * <p>Under the inner product, near means two things, and it gets so many of each. Its neighbors are where the
     * product is largest, among the long vectors. The lists that want it point its way, however short their vectors.
     */
    public int[][] nearest(VectorColumn vectors, int[] slots, int count) {
        if (!vectors.byProduct() || count >= numbers.length) {
            return best(block, vectors, slots, count);
        }
        if (forProducts == null) {
            forProducts = layOutForProducts();
        }
        int[][] largest = best(forProducts.centroids, vectors, slots, count);
        int[][] aligned = best(forProducts.directions, vectors, slots, count);
        int[] takenBy = new int[twins.length];
        for (int i = 0; i < slots.length; i++) {
            IntArrayList both = new IntArrayList(largest[i].length + aligned[i].length);
            for (int number : largest[i]) {
                takenBy[number] = i + 1;
                both.add(number);
            }
            for (int number : aligned[i]) {
                if (takenBy[number] != i + 1) {
                    both.add(number);
                }
            }
            largest[i] = both.toIntArray();
        }
        return largest;
    }

    private ForProducts layOutForProducts() {
        float[] zero = new float[block.origin().length];
        float[] scratch = new float[zero.length];
        ForProducts blocks = new ForProducts(
                new Block(zero, Block.Use.RANKS_BY_PRODUCT), new Block(zero, Block.Use.RANKS_BY_PRODUCT));
        for (int number : numbers) {
            float[] centroid = centroids.get(number);
            blocks.centroids.append(centroid, 0, scratch);
            blocks.directions.append(directionOf(centroid), 0, scratch);
        }
        return blocks;
    }

    private static float[] directionOf(float[] vector) {
        double shrink = 1 / Math.sqrt(Math.max(Double.MIN_NORMAL, Kernels.SCALAR.product(vector, vector)));
        float[] direction = new float[vector.length];
        for (int d = 0; d < vector.length; d++) {
            direction[d] = (float) (vector[d] * shrink);
        }
        return direction;
    }

    private int[][] best(Block ranked, VectorColumn vectors, int[] slots, int count) {
        int[][] nearest = new int[slots.length][];
        if (count >= numbers.length) {
            Arrays.fill(nearest, numbers);
            return nearest;
        }
        workers.run(slots.length, Tiles.BATCH, (worker, from, to) -> {
            Tiles own = tiles.apply(worker);
            own.measure(ranked, vectors, slots, from, to);
            for (int row = 0; row < to - from; row++) {
                own.rowLimits[row] = own.limitFor(row, count);
            }
            collect(own, 2 * count, nearest, from, to);
        });
        return nearest;
    }

    /** @param most bounds a row whose distances tie */
    private void collect(Tiles own, int most, int[][] nearest, int from, int to) {
        int hits = own.findHits();
        int[] sizes = new int[to - from];
        for (int hit = 0; hit < hits; hit++) {
            sizes[own.rowOf(hit)]++;
        }
        for (int row = 0; row < sizes.length; row++) {
            sizes[row] = Math.min(most, sizes[row]);
            nearest[from + row] = new int[sizes[row]];
        }
        for (int hit = 0; hit < hits; hit++) {
            int row = own.rowOf(hit);
            if (sizes[row] > 0) {
                nearest[from + row][--sizes[row]] = numbers[own.columnOf(hit)];
            }
        }
    }
}
