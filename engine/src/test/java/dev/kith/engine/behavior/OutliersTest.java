package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.profile.Event;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stand-in for "unknown" in a few vectors costs the others neither time nor neighbors. */
class OutliersTest {
    private static final int NODES = 10_000;
    private static final int DIMENSIONS = 6;

    @TempDir
    private Path folder;

    @ParameterizedTest(name = "{0}, on disk: {1}")
    @CsvSource({"BUILD, false", "LIVE, false", "BUILD, true"})
    void farVectorsChangeNeitherTheWorkNorTheRecall(Mode mode, boolean onDisk) {
        GraphSettings settings = settings(VectorMetric.EUCLIDEAN)
                .memoryBudget(onDisk ? new MemoryBudget(1 << 19, folder) : null)
                .build();
        long usualPairs = pairsScored(mode, settings, cloud(1, NODES));

        assertThat(List.of(cloud(1e9f, NODES), cloud(1e20f, NODES), cloud(-Float.MAX_VALUE, 500)))
                .allSatisfy(events ->
                        assertThat(pairsScored(mode, settings, events)).isLessThan(usualPairs * 3 / 2));
    }

    private static long pairsScored(Mode mode, GraphSettings settings, List<Event> events) {
        try (CheckedGraph graph = CheckedGraph.of(mode, settings, events)) {
            assertThat(graph.recall()).isGreaterThan(0.98);
            return graph.graph().stats().pairsScored();
        }
    }

    /** One in so many nodes has the value in one of its components. */
    private static List<Event> cloud(float value, int oneIn) {
        Random random = new Random(1);
        return puts(0, NODES, node -> {
            float[] components = gaussian(random, DIMENSIONS).components().clone();
            if (node % oneIn == 100) {
                components[node / oneIn % DIMENSIONS] = value;
            }
            return FloatVector.of(components);
        });
    }
}
