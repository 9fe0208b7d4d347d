package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.topology.Points;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.MemoryBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryBudgetIT extends OnSharedBroker {
    private static final long BUDGET = 16 << 10;

    @TempDir
    private Path partitions;

    @Test
    void deletedPartitionFilesAreRebuiltFromTheStore() throws IOException {
        app.graph.memoryBudget(new MemoryBudget(BUDGET, partitions));
        KafkaGraphService service = app.start("a");
        app.send(points.churn(1500, 600));
        app.assertSettlesOn(points);
        assertThat(service.status(0).graph().disk().partitions()).isGreaterThan(2);

        try (Stream<Path> files = Files.walk(partitions)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.deleteIfExists(file);
            }
        }
        app.send(points.churn(300, 600));

        assertThat(app.assertSettlesOn(points).repeats()).isZero();
    }

    @Test
    void aProfileTooLargeForTheBudgetIsRejectedAndTheRestGoOn() {
        app.graph.schema(ProfileSchema.of(Property.of("fans", SetMetric.JACCARD)));
        app.graph.memoryBudget(new MemoryBudget(BUDGET, partitions));
        app.send(List.of(fans("a", 2), fans("hit", 5000), fans("b", 4)));
        app.start("a");
        app.settle();

        assertThat(app.lists().lists())
                .isEqualTo(Map.of("a", List.of(new Neighbor("b", 0.5)), "b", List.of(new Neighbor("a", 0.5))));
        assertThat(app.read(app.rejected))
                .singleElement()
                .satisfies(record -> assertThat(
                                record.headers().lastHeader("kith.reason").value())
                        .asString(UTF_8)
                        .startsWith("the node hit is too large for the memory-budget"));
    }

    @Test
    void aProfileThatWasStoredWithoutABudgetDoesNotStopTheNextStart() {
        app.graph.schema(ProfileSchema.of(Property.of("fans", SetMetric.JACCARD)));
        app.send(List.of(fans("hit", 5000)));
        app.start("a");
        app.settle();
        app.close();

        app.graph.memoryBudget(new MemoryBudget(BUDGET, partitions));
        app.send(List.of(fans("a", 5)));
        app.start("a");
        app.settle();

        assertThat(app.lists().lists()).containsEntry("a", List.of(new Neighbor("hit", 0.001)));
    }

    @Test
    void tooSmallABudgetStopsTheServiceAndLosesNoEvent() {
        app.graph.memoryBudget(new MemoryBudget(256, partitions));
        KafkaGraphService starved = app.start("a");
        app.send(points.churn(300, 200));
        patiently().until(() -> starved.failure().isDone());
        assertThat(starved.failure().join()).hasMessageContaining("memory-budget is too small");
        app.close();

        app.graph.memoryBudget(new MemoryBudget(BUDGET, partitions));
        app.start("a");

        app.assertSettlesOn(points);
    }

    private static Points.Event fans(String id, int count) {
        return new Points.Event(
                id, "{\"fans\": " + IntStream.range(0, count).boxed().toList() + "}");
    }
}
