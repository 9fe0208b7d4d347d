package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.around;
import static dev.kith.engine.oracle.Events.deletes;
import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.id;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Vectors of very different lengths, where a node's neighbors are not near it, and a few are in most lists. */
class InnerProductTest {
    private static final int NODES = 10_000;
    private static final int DIMENSIONS = 12;

    private final Random random = new Random(1);
    private final List<float[]> tastes = Stream.generate(
                    () -> gaussian(random, DIMENSIONS).components())
            .limit(40)
            .toList();

    @TempDir
    private Path folder;

    @ParameterizedTest(name = "{0}, {1} shards, on disk: {2}")
    @CsvSource({"BUILD, 1, false", "LIVE, 1, false", "LIVE, 2, false", "BUILD, 1, true"})
    void theRecallHoldsThroughUpdatesAndDeletes(Mode mode, int shards, boolean onDisk) {
        GraphSettings settings = settings(VectorMetric.DOT)
                .shards(shards)
                .memoryBudget(onDisk ? new MemoryBudget(1 << 19, folder) : null)
                .build();
        try (CheckedGraph graph = CheckedGraph.of(mode, settings, puts(0, NODES, node -> factors(1)))) {
            assertThat(graph.graph().stats().disk().partitions() > 0).isEqualTo(onDisk);
            assertThat(graph.recall()).isGreaterThan(0.98);
            graph.replay(puts(0, NODES / 5, node -> factors(1)), 500);
            graph.replay(deletes(NODES * 9 / 10, NODES), 500);
            double recall = graph.recall();
            assertThat(recall).isGreaterThan(0.98);
            assertThat(graph.estimatedRecall()).isCloseTo(recall, within(0.01));
        }
    }

    @Test
    void aFewLongVectorsEnterMostListsAndLeaveThemWhole() {
        try (CheckedGraph graph =
                CheckedGraph.of(Mode.BUILD, settings(VectorMetric.DOT).build(), puts(0, NODES, node -> factors(1)))) {
            graph.replay(puts(-20, 0, node -> factors(300)), 3);
            assertThat(graph.graph().shards().get(0).lookups().listedBy(id(-1))).hasSizeGreaterThan(NODES / 4);
            assertThat(graph.recall()).isGreaterThan(0.99);
            graph.batch(deletes(-20, 0));
            assertThat(graph.recall()).isGreaterThan(0.98);
        }
    }

    /** Lengths are log-normal, as popularity is. */
    private FloatVector factors(double length) {
        float[] components =
                around(tastes.get(random.nextInt(tastes.size())), 0.5, random).components();
        float stretch = (float) (length * Math.exp(0.3 * random.nextGaussian()));
        float[] stretched = new float[DIMENSIONS];
        for (int d = 0; d < DIMENSIONS; d++) {
            stretched[d] = stretch * components[d];
        }
        return FloatVector.of(stretched);
    }
}
