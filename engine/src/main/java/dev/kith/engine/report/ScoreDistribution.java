package dev.kith.engine.report;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Comparator;
import java.util.List;

/**
 * The scores of all listed pairs. Distributions of shards add up. The mean, deviation and extremes are exact; a
 * percentile is a real score within 0.025% of the true one, at any magnitude. An empty distribution reads 0 throughout.
 *
 * @param buckets ascending
 */
public record ScoreDistribution(double min, double sum, double sumOfSquares, List<Bucket> buckets) {
    public static final ScoreDistribution EMPTY = new Builder().build();

    /** A number of nearly equal scores, and the highest of them. */
    public record Bucket(double highest, long count) {}

    public long count() {
        return buckets.stream().mapToLong(Bucket::count).sum();
    }

    public double max() {
        return percentile(100);
    }

    public double mean() {
        return buckets.isEmpty() ? 0 : Math.max(min, Math.min(max(), sum / count()));
    }

    public double stdDev() {
        return min == max() ? 0 : Math.sqrt(Math.max(0, sumOfSquares / count() - mean() * mean()));
    }

    /** The lowest score that at least this percentage of the pairs do not exceed. */
    public double percentile(double percent) {
        double left = Math.ceil(count() * percent / 100);
        for (Bucket bucket : buckets) {
            left -= bucket.count();
            if (left <= 0) {
                return bucket.highest();
            }
        }
        return 0;
    }

    public ScoreDistribution plus(ScoreDistribution other) {
        if (buckets.isEmpty() || other.buckets.isEmpty()) {
            return buckets.isEmpty() ? other : this;
        }
        Builder merged = new Builder();
        buckets.forEach(bucket -> merged.count((float) bucket.highest(), bucket.count()));
        other.buckets.forEach(bucket -> merged.count((float) bucket.highest(), bucket.count()));
        return new ScoreDistribution(
                Math.min(min, other.min), sum + other.sum, sumOfSquares + other.sumOfSquares, merged.buckets());
    }

    /** Collects scores. A bucket is a float's exponent and the first 12 bits of its fraction. */
    public static final class Builder {
        private static final int DROPPED_BITS = 11;

        private final Int2ObjectMap<Tally> tallies = new Int2ObjectOpenHashMap<>();
        private float min = 1;
        private double sum;
        private double sumOfSquares;

        private static final class Tally {
            float highest;
            long count;
        }

        public void add(float score) {
            min = Math.min(min, score);
            sum += score;
            sumOfSquares += (double) score * score;
            count(score, 1);
        }

        private void count(float score, long times) {
            Tally tally = tallies.computeIfAbsent(Float.floatToRawIntBits(score) >>> DROPPED_BITS, key -> new Tally());
            tally.highest = Math.max(tally.highest, score);
            tally.count += times;
        }

        private List<Bucket> buckets() {
            return tallies.values().stream()
                    .map(tally -> new Bucket(Neighbor.widen(tally.highest), tally.count))
                    .sorted(Comparator.comparingDouble(Bucket::highest))
                    .toList();
        }

        public ScoreDistribution build() {
            return new ScoreDistribution(tallies.isEmpty() ? 0 : Neighbor.widen(min), sum, sumOfSquares, buckets());
        }
    }
}
