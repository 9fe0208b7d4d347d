package dev.kith.engine.disk;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.vector.Centroids;
import dev.kith.engine.kind.vector.Clustering;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorColumn;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.similarity.ProfileTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Divides space into parts of about equal population, so that few neighbor edges cross. It clusters a sample into small
 * regions, and halves the set of regions again and again, each time across the direction in which it spreads most.
 */
public final class Division {
    /** A larger sample hardly moves the borders. */
    static final int LARGEST_SAMPLE = 8192;

    private static final int FEWEST_REGIONS = 128;
    private static final int REGIONS_PER_PART = 4;
    private static final int POWER_ITERATIONS = 8;

    private final List<Clustering.Group> regions;
    private final int[] partOfRegion;
    private final Centroids centroids;

    /** The sample's slots have positions, and there is at least one. */
    Division(VectorColumn positions, int[] sample, int parts, Workers workers, long seed) {
        int largest = Math.max(2, sample.length / Math.max(FEWEST_REGIONS, REGIONS_PER_PART * parts));
        this.regions = new Clustering(positions, workers, seed).divide(sample, largest);
        this.partOfRegion = new int[regions.size()];
        this.centroids =
                new Centroids(regions.stream().map(Clustering.Group::centroid).toList(), workers);
        halve(IntStream.range(0, regions.size()).toArray(), 0, parts);
    }

    /** The partition that each of the vectors would get if they were divided into so many. */
    public static int[] partitions(List<FloatVector> vectors, Metric metric, int count, long seed) {
        ProfileSchema schema = ProfileSchema.of(
                new Property("vector", metric, 1, vectors.get(0).components().length));
        ProfileTable table = new ProfileTable(schema);
        int[] slots = IntStream.range(0, vectors.size()).toArray();
        for (int slot : slots) {
            table.put(slot, schema.canonical(Profile.of(Map.of("vector", vectors.get(slot)))));
        }
        VectorColumn positions = new Coordinates(table).of(slots);
        int[] placed = Arrays.stream(slots).filter(positions::has).toArray();
        int[] sample = Dice.sample(placed, Math.min(LARGEST_SAMPLE, 1 + placed.length / count), seed);
        try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), "kith-partition")) {
            return new Division(positions, sample, count, workers, seed).partsOf(positions, slots, count);
        }
    }

    /** The part of each slot. Those without a position are dealt out evenly. */
    int[] partsOf(VectorColumn positions, int[] slots, int parts) {
        int[] nearest = centroids.nearest(
                positions, Arrays.stream(slots).filter(positions::has).toArray());
        int[] found = new int[slots.length];
        int placed = 0;
        for (int i = 0; i < slots.length; i++) {
            found[i] = positions.has(slots[i]) ? partOfRegion[nearest[placed++]] : slots[i] % parts;
        }
        return found;
    }

    private void halve(int[] some, int firstPart, int parts) {
        if (parts == 1 || some.length <= 1) {
            Arrays.stream(some).forEach(region -> partOfRegion[region] = firstPart);
            return;
        }
        double[] along = alongWidestSpread(some);
        IntArrays.mergeSort(some, (a, b) -> Double.compare(along[a], along[b]));
        double wanted = (double) Arrays.stream(some).map(this::population).sum() * (parts >> 1) / parts;
        int cut = 0;
        do {
            wanted -= population(some[cut++]);
        } while (cut < some.length - 1 && wanted > population(some[cut]) / 2.0);
        halve(Arrays.copyOfRange(some, 0, cut), firstPart, parts / 2);
        halve(Arrays.copyOfRange(some, cut, some.length), firstPart + parts / 2, parts - parts / 2);
    }

    /** By region: its coordinate on the first principal axis of these regions, found by power iteration. */
    private double[] alongWidestSpread(int[] some) {
        double[] along = new double[regions.size()];
        Arrays.stream(some).forEach(region -> along[region] = Dice.fraction(some.length, region));
        for (int round = 0; round < POWER_ITERATIONS; round++) {
            double[] axis = axisOf(some, along);
            for (int region : some) {
                float[] centroid = regions.get(region).centroid();
                along[region] = 0;
                for (int d = 0; d < axis.length; d++) {
                    along[region] += axis[d] * centroid[d];
                }
            }
        }
        return along;
    }

    /** The direction in which the centroids move as the given coordinates rise, with a largest component of 1. */
    private double[] axisOf(int[] some, double[] along) {
        double mean = Arrays.stream(some)
                        .mapToDouble(region -> along[region] * population(region))
                        .sum()
                / Arrays.stream(some).map(this::population).sum();
        double[] axis = new double[regions.get(0).centroid().length];
        for (int region : some) {
            float[] centroid = regions.get(region).centroid();
            double pull = (along[region] - mean) * population(region);
            for (int d = 0; d < axis.length; d++) {
                axis[d] += pull * centroid[d];
            }
        }
        double largest = Arrays.stream(axis).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
        return Arrays.stream(axis).map(component -> component / largest).toArray();
    }

    private int population(int region) {
        return regions.get(region).slots().length;
    }
}
