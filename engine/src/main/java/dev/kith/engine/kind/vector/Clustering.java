package dev.kith.engine.kind.vector;

import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/** Groups vectors that lie close together, by a few rounds of k-means. */
public final class Clustering {
    /** Vectors per centroid in the rounds that only move the centroids. */
    private static final int SAMPLE = 40;

    private static final int SAMPLED_ROUNDS = 2;
    private static final int BISECTION_ROUNDS = 3;

    /** A mean is astray at this many times the squared distance from most members that near members have. */
    private static final int ASTRAY = 32;

    /** The members by which a mean is judged. */
    private static final int JUDGING_SAMPLE = 12;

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

    /** Halves each set of slots until no part is larger than the given size, or has a mean that is astray. */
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
                Group group = new Group(mean(part), part);
                List<int[]> halves = isAstray(group) ? bisect(part) : List.of();
                open.addAll(halves);
                if (halves.isEmpty()) {
                    groups.add(group);
                }
            }
        }
        return groups;
    }

    /** Whether a few far members have pulled the centroid away from the rest, where no search would look for them. */
    private boolean isAstray(Group group) {
        int[] some = Dice.sample(group.slots(), JUDGING_SAMPLE, seed);
        double[] toCentroid = new double[some.length];
        double[] toNext = new double[some.length];
        for (int i = 0; i < some.length; i++) {
            float[] vector = vectors.vector(some[i]);
            toCentroid[i] = VectorColumn.squaredDistance(vector, group.centroid());
            toNext[i] = VectorColumn.squaredDistance(vector, vectors.vector(some[(i + 1) % some.length]));
        }
        Arrays.sort(toCentroid);
        Arrays.sort(toNext);
        return some.length > 1 && toCentroid[some.length / 2] > ASTRAY * toNext[some.length / 3];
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

    /** Scales before it adds, so that the sum stays finite. */
    private float[] mean(int[] slots) {
        float[] mean = new float[vectors.vector(slots[0]).length];
        for (int slot : slots) {
            addScaled(mean, vectors.vector(slot), 1f / slots.length);
        }
        return mean;
    }

    private static void addScaled(float[] sum, float[] vector, float scale) {
        for (int d = 0; d < sum.length; d++) {
            sum[d] += scale * vector[d];
        }
    }
}
