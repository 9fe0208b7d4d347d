package dev.kith.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kith.engine.report.Neighbor;
import dev.kith.formats.output.OutputFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgesTopicTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** By the key's bytes, as compaction and sink connectors see it. */
    private final Map<ByteBuffer, JsonNode> edges = new HashMap<>();

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void foldingTheEdgesTopicAlwaysGivesTheListsOfTheOutputTopic(long seed, @TempDir Path stateDir) throws IOException {
        Random random = new Random(seed);
        Points points = new Points(seed);
        int ids = 2 + random.nextInt(40);
        int topK = 1 + random.nextInt(6);
        try (Pipeline pipeline =
                new Pipeline(stateDir, Points.settings().topK(topK).build(), OutputFormat.JSON)) {
            for (int round = 0; round < 25; round++) {
                points.churn(1 + random.nextInt(12), ids).forEach(pipeline::send);
                if (random.nextBoolean()) {
                    pipeline.settle();
                    points.assertExact(pipeline.output().lists(), topK);
                } else {
                    pipeline.tickUntil(random::nextBoolean);
                }
                fold(pipeline.read("edges"));
                assertThat(foldedScores()).isEqualTo(scores(pipeline.output().lists()));
            }
            assertThat(pipeline.output().repeats()).isZero();
        }
    }

    private void fold(List<TestRecord<byte[], byte[]>> records) throws IOException {
        for (TestRecord<byte[], byte[]> record : records) {
            ByteBuffer key = ByteBuffer.wrap(record.key());
            if (record.value() == null) {
                assertThat(edges.remove(key))
                        .as("the edge that a tombstone ends")
                        .isNotNull();
            } else {
                JsonNode edge = JSON.readTree(record.value());
                assertThat(ends(edge)).isEqualTo(ends(JSON.readTree(record.key())));
                assertThat(edges.put(key, edge)).as("the edge before").isNotEqualTo(edge);
            }
        }
    }

    private Map<List<String>, Double> foldedScores() {
        Map<List<String>, Double> scores = new HashMap<>();
        edges.values().forEach(edge -> scores.put(ends(edge), edge.get("score").doubleValue()));
        return scores;
    }

    private static Map<List<String>, Double> scores(Map<String, List<Neighbor>> lists) {
        Map<List<String>, Double> scores = new HashMap<>();
        lists.forEach((id, list) -> list.forEach(entry -> scores.put(List.of(id, entry.id()), entry.similarity())));
        return scores;
    }

    private static List<String> ends(JsonNode edge) {
        return List.of(edge.get("source").textValue(), edge.get("target").textValue());
    }
}
