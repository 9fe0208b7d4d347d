package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.settings.MemoryBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
}
