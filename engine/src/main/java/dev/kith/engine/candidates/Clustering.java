package dev.kith.engine.candidates;

import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.similarity.VectorColumn;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;

/** Groups vectors that lie close together, by a few rounds of k-means. */
public final class Clustering {
    /** Vectors per centroid in the rounds that only move the centroids. */
    private static final int SAMPLE = 40;

    private static final int SAMPLED_ROUNDS = 2;
    private static final int BISECTION_ROUNDS = 3;

    private final VectorColumn vectors;
    private final Workers workers;
    private final long seed;

    /** Slots and the mean of their vectors. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Group(float[] centroid, int[] slots) {}

    public Clustering(VectorColumn vectors, Workers workers, long seed) {
        this.vectors = vectors;
        this.workers = workers;
        this.seed = seed;
    }

    /** Divides slots that have a vector into groups of at most the given size, and about two thirds of it on average. */
    public List<Group> divide(int[] slots, int largest) {
        List<Group> groups = new ArrayList<>();
        for (int leader : Dice.sample(slots, 1 + slots.length / (largest * 3 / 4), seed)) {
            groups.add(new Group(vectors.vector(leader), new int[0]));
        }
        for (int round = 0; round < SAMPLED_ROUNDS; round++) {
            groups = regroup(groups, Dice.sample(slots, groups.size() * SAMPLE, seed + 1 + round), Integer.MAX_VALUE);
        }
        return regroup(groups, slots, largest);
    }

    private List<Group> regroup(List<Group> groups, int[] slots, int largest) {
        Centroids centroids = new Centroids(groups.stream().map(Group::centroid).toList(), workers);
        Buckets buckets = Buckets.of(groups.size(), slots, centroids.nearest(vectors, slots));
        List<int[]> members = new ArrayList<>();
        for (int bucket = 0; bucket < buckets.count(); bucket++) {
            members.add(buckets.copyOf(bucket));
        }
        return split(members, largest);
    }

    /** Halves each set of slots until no part is larger than the given size. */
    List<Group> split(List<int[]> sets, int largest) {
        List<List<Group>> parts = new ArrayList<>(Collections.nCopies(sets.size(), List.of()));
        workers.run(sets.size(), 1, (worker, i, end) -> parts.set(i, split(sets.get(i), largest)));
        return parts.stream().flatMap(List::stream).toList();
    }

    private List<Group> split(int[] slots, int largest) {
        List<Group> groups = new ArrayList<>();
        Deque<int[]> open = new ArrayDeque<>(List.of(slots));
        while (!open.isEmpty()) {
            int[] part = open.pop();
            if (part.length > largest) {
                List<int[]> halves = bisect(part);
                open.addAll(halves);
                if (halves.isEmpty()) {
                    addTwins(part, largest, groups);
                }
            } else if (part.length > 0) {
                groups.add(new Group(mean(part), part));
            }
        }
        return groups;
    }

    /** Copies cannot be told apart, so they fill groups with one and the same centroid. */
    private void addTwins(int[] copies, int largest, List<Group> groups) {
        int count = (copies.length + largest - 1) / largest;
        for (long i = 0; i < count; i++) {
            int[] part = Arrays.copyOfRange(
                    copies, (int) (i * copies.length / count), (int) ((i + 1) * copies.length / count));
            groups.add(new Group(vectors.vector(copies[0]), part));
        }
    }

    /** Two halves by 2-means, or none if all vectors are the same. */
    private List<int[]> bisect(int[] slots) {
        float[] first = vectors.vector(slots[Dice.below(slots.length, seed, slots[0])]);
        List<int[]> halves = sides(slots, first, farFrom(first, slots));
        for (int round = 1; round < BISECTION_ROUNDS && !halves.isEmpty(); round++) {
            List<int[]> better = sides(slots, mean(halves.get(0)), mean(halves.get(1)));
            halves = better.isEmpty() ? halves : better;
        }
        return halves;
    }

    /** One of the vectors, drawn by its squared distance as in k-means++ (Arthur and Vassilvitskii, 2007). */
    private float[] farFrom(float[] vector, int[] slots) {
        float[] drawn = vector;
        double total = 0;
        for (int slot : slots) {
            double distance = VectorColumn.squaredDistance(vector, vectors.vector(slot));
            total += distance;
            if (Dice.fraction(seed + slots.length, slot) * total < distance) {
                drawn = vectors.vector(slot);
            }
        }
        return drawn;
    }

    private List<int[]> sides(int[] slots, float[] left, float[] right) {
        IntArrayList lefts = new IntArrayList(slots.length);
        IntArrayList rights = new IntArrayList(slots.length);
        for (int slot : slots) {
            float[] vector = vectors.vector(slot);
            boolean isLeft = VectorColumn.squaredDistance(vector, left) <= VectorColumn.squaredDistance(vector, right);
            (isLeft ? lefts : rights).add(slot);
        }
        return lefts.isEmpty() || rights.isEmpty() ? List.of() : List.of(lefts.toIntArray(), rights.toIntArray());
    }

    private float[] mean(int[] slots) {
        return mean(slots.length, i -> vectors.vector(slots[i]));
    }

    /** Scales before it adds, so that the sum stays finite. */
    static float[] mean(int count, IntFunction<float[]> vectors) {
        float[] mean = new float[vectors.apply(0).length];
        for (int i = 0; i < count; i++) {
            addScaled(mean, vectors.apply(i), 1f / count);
        }
        return mean;
    }

    private static void addScaled(float[] sum, float[] vector, float scale) {
        for (int d = 0; d < sum.length; d++) {
            sum[d] += scale * vector[d];
        }
    }
}
