package dev.kith.app.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.engine.report.DiskStats;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.ScoreDistribution;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StatsTest {
    @Test
    void theDistributionOfFiveScoresIsAsWorkedOutOnPaper() {
        JsonNode stats = statsOf(1, 1f / 7, 1, 0.05f, 1f / 7);

        assertThat(stats.at("/similarityDistribution/min").asDouble()).isEqualTo(0.05);
        assertThat(stats.at("/similarityDistribution/p50").asDouble()).isCloseTo(1.0 / 7, within(1e-7));
        assertThat(stats.at("/similarityDistribution/mean").asDouble()).isCloseTo(0.46714, within(1e-5));
        assertThat(stats.get("similarityHistogram")).hasToString("[1,2" + ",0".repeat(17) + ",2]");
    }

    @Test
    void oneScoreForAllPairsFillsOneBin() {
        JsonNode stats = statsOf(0.3f, 0.3f, 0.3f);

        assertThat(stats.get("similarityHistogram")).hasToString("[" + "0,".repeat(19) + "3]");
        assertThat(stats.at("/similarityDistribution/stdDev").asDouble()).isZero();
    }

    @Test
    void anEmptyGraphHasZerosAndNullsAndNoNaN() {
        JsonNode stats = statsOf();

        assertThat(stats.get("similarityDistribution")).hasSize(14).allMatch(figure -> figure.asDouble() == 0);
        assertThat(stats.get("estimatedRecall").isNull()).isTrue();
        assertThat(stats.get("lastRecompute").isNull()).isTrue();
    }

    private static JsonNode statsOf(float... scores) {
        ScoreDistribution.Builder distribution = new ScoreDistribution.Builder();
        for (float score : scores) {
            distribution.add(score);
        }
        GraphStats graph = new GraphStats(0, 0, scores.length, 0, null, 0, 0, 0, DiskStats.NONE);
        return Stats.ofRun(graph, distribution.build(), 0, 0, null).toJson(Map.of());
    }
}
