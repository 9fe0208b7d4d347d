package dev.kith.engine.recall;

import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kith.engine.graph.ListSizes;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.profile.Event;
import dev.kith.engine.settings.Descent;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;
import dev.kith.engine.shard.Shard;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The effort moves both ways, and the recall stays at its target. Few dimensions are easy, and many are hard. */
class RecallControlTest {
    private static final int NODES = 8000;
    private static final int EASY = 8;
    private static final int HARD = 20;
    private static final int BATCH = 250;
    private static final int TOO_LITTLE = 256;
    private static final int TOO_MUCH = 5000;
    private static final double TARGET = 0.98;

    private final Random random = new Random(1);
    private final GraphSettings.Builder settings = settings(VectorMetric.COSINE);

    @Test
    void liveChangesLowerAnEffortThatOvershoots() {
        try (CheckedGraph graph = built(EASY)) {
            setEffort(graph, TOO_MUCH);

            graph.replay(cloud(EASY), BATCH);
            graph.replay(cloud(EASY), BATCH);

            assertThat(effortOf(graph)).isLessThan(TOO_MUCH / 3);
            assertThat(graph.recall()).isGreaterThan(TARGET);
        }
    }

    @Test
    void liveChangesRaiseAnEffortThatFallsShort() {
        try (CheckedGraph graph = built(HARD)) {
            setEffort(graph, TOO_LITTLE);

            graph.replay(cloud(HARD), BATCH);
            graph.replay(cloud(HARD), BATCH);

            assertThat(effortOf(graph)).isGreaterThan(4 * TOO_LITTLE);
            assertThat(graph.recall()).isGreaterThan(TARGET);
        }
    }

    @Test
    void aBuildThatOvershootsNarrowsTheNextOnesAndLeavesLiveChangesTheirEffort() {
        List<Event> nodes = cloud(EASY);
        try (CheckedGraph graph = CheckedGraph.of(Mode.BUILD, settings.build(), nodes)) {
            long first = graph.graph().stats().pairsScored();
            int live = effortOf(graph);
            long before = graph.build(cloud(EASY)).nodePairsConsidered();

            long again = graph.build(nodes).nodePairsConsidered() - before;

            assertThat(again).isLessThan(first * 9 / 10);
            assertThat(effortOf(graph)).isCloseTo(live, withinPercentage(20));
            assertThat(graph.recall()).isGreaterThan(TARGET);
        }
    }

    @Test
    void aBuildThatFallsShortSearchesOnWithMoreEffort() {
        settings.sampler(Sampler.UNIFORM).descent(new Descent(0.2, 0.1, 100, 0, 0));
        try (CheckedGraph graph = built(HARD)) {
            assertThat(effortOf(graph))
                    .isGreaterThan(2 * ListSizes.of(settings.build()).capacity());
            assertThat(graph.recall()).isGreaterThan(TARGET);
        }
    }

    @Test
    void aRecomputeThatOvershootsNarrowsTheNextOnesAndLeavesLiveChangesTheirEffort() {
        try (CheckedGraph graph = built(EASY)) {
            setEffort(graph, TOO_MUCH / 2);

            long first = recompute(graph);
            recompute(graph);
            long third = recompute(graph);

            assertThat(third).isLessThan(first * 2 / 3);
            assertThat(effortOf(graph)).isEqualTo(TOO_MUCH / 2);
            assertThat(graph.recall()).isGreaterThan(TARGET);
        }
    }

    @ParameterizedTest(name = "after {0} that overshot")
    @ValueSource(ints = {0, 3})
    void aRecomputeThatFallsShortGoesRoundAgainWithMoreEffort(int earlierRecomputes) {
        try (CheckedGraph graph = built(HARD)) {
            IntStream.range(0, earlierRecomputes).forEach(earlier -> recompute(graph));
            setEffort(graph, TOO_LITTLE);
            graph.batch(cloud(HARD).subList(0, NODES / 5));
            setEffort(graph, TOO_LITTLE);
            assertThat(graph.recall()).isLessThan(0.95);

            recompute(graph);

            assertThat(effortOf(graph)).isGreaterThan(2 * TOO_LITTLE);
            assertThat(graph.recall()).isGreaterThan(TARGET);
        }
    }

    private CheckedGraph built(int dimensions) {
        return CheckedGraph.of(Mode.BUILD, settings.build(), cloud(dimensions));
    }

    /** Gives every node a new vector. */
    private List<Event> cloud(int dimensions) {
        return puts(0, NODES, node -> gaussian(random, dimensions));
    }

    /** Returns the pairs that it scored. */
    private static long recompute(CheckedGraph graph) {
        long before = graph.graph().stats().pairsScored();
        graph.graph().shards().forEach(Shard::startRecompute);
        graph.graph().settle();
        return graph.graph().stats().pairsScored() - before;
    }

    private static void setEffort(CheckedGraph graph, int effort) {
        graph.graph().shards().forEach(shard -> shard.restoration().audit(effort, null, 0));
    }

    private static int effortOf(CheckedGraph graph) {
        return graph.graph().stats().effort();
    }
}
