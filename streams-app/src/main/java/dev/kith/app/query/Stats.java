package dev.kith.app.query;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.report.ScoreDistribution;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stats object of {@code GET /v1/stats} and of {@code --stats}, over all shards.
 *
 * @param estimateAgeSeconds the greatest among the shards; null if none knows it
 * @param settled whether every event committed before the question shows in committed output
 */
public record Stats(
        GraphStats graph,
        @Nullable Double estimateAgeSeconds,
        ScoreDistribution distribution,
        Events events,
        Recomputes recomputes,
        boolean settled) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<Integer> PERCENTILES = List.of(1, 5, 10, 25, 50, 75, 90, 95, 99, 100);
    private static final int HISTOGRAM_BINS = 20;

    /**
     * Counts of input events.
     *
     * @param lag records that wait in Kafka
     * @param lost input offsets that were deleted before they were read
     */
    public record Events(long processed, long rejected, long lag, long lost) {}

    /** Full recomputes. One is complete once every shard has done its part. */
    public record Recomputes(
            long completed, boolean running, @Nullable RecomputeStats last) {
        Recomputes plus(Recomputes other) {
            return new Recomputes(
                    Math.min(completed, other.completed),
                    running || other.running,
                    last == null || other.last == null ? null : last.plus(other.last));
        }
    }

    /**
     * The stats of a run over a file that has ended.
     *
     * @param recompute null for a run that used the live path alone
     */
    public static Stats ofRun(
            GraphStats graph,
            ScoreDistribution distribution,
            long eventsProcessed,
            long eventsRejected,
            @Nullable RecomputeStats recompute) {
        return new Stats(
                graph,
                graph.estimatedRecall() == null ? null : 0.0,
                distribution,
                new Events(eventsProcessed, eventsRejected, 0, 0),
                new Recomputes(recompute == null ? 0 : 1, false, recompute),
                true);
    }

    /**
     * The object as users read it.
     *
     * @param configuration the settings by name, with no secret among them
     */
    public ObjectNode toJson(Map<String, ?> configuration) {
        ObjectNode json = JSON.createObjectNode()
                .put("nodeCount", graph.nodeCount())
                .put("similarityPairs", graph.similarityPairs())
                .put("eventsProcessed", events.processed())
                .put("eventsRejected", events.rejected())
                .put("inputLost", events.lost())
                .put("lag", events.lag())
                .put("pending", graph.pending())
                .put("settled", settled)
                .put("estimatedRecall", graph.estimatedRecall())
                .put("estimatedRecallAgeSeconds", estimateAgeSeconds)
                .put("searchEffort", graph.effort())
                .put("pairsScored", graph.pairsScored())
                .put("shardMessages", graph.messagesSent());
        json.set("similarityDistribution", distributionJson());
        json.set("similarityHistogram", histogramJson());
        json.put("recomputing", recomputes.running()).put("recomputesCompleted", recomputes.completed());
        json.set("lastRecompute", JSON.valueToTree(recomputes.last()));
        json.set("disk", JSON.valueToTree(graph.disk()));
        json.set("configuration", JSON.valueToTree(configuration));
        return json;
    }

    private ObjectNode distributionJson() {
        ObjectNode json = JSON.createObjectNode()
                .put("min", distribution.min())
                .put("max", distribution.max())
                .put("mean", distribution.mean())
                .put("stdDev", distribution.stdDev());
        PERCENTILES.forEach(percent -> json.put("p" + percent, distribution.percentile(percent)));
        return json;
    }

    /** Counts of pairs in bins of equal width from the lowest score to the highest. */
    private ArrayNode histogramJson() {
        double range = distribution.max() - distribution.min();
        long[] counts = new long[HISTOGRAM_BINS];
        for (ScoreDistribution.Bucket bucket : distribution.buckets()) {
            double share = range > 0 ? (bucket.highest() - distribution.min()) / range : 1;
            counts[Math.min(HISTOGRAM_BINS - 1, (int) (share * HISTOGRAM_BINS))] += bucket.count();
        }
        return JSON.valueToTree(counts);
    }
}
