package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.profile.Event;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where lists are short a sample of them is too coarse, so all are compared with an exhaustive build's. */
class ShortListsTest {
    @ParameterizedTest(name = "top-k {0}, cutoff {1}")
    @CsvSource({"1, 0", "10, 0.85"})
    void theEffortFollowsTheTargetWhenListsHaveFewEntries(int topK, double cutoff) {
        Random random = new Random(6);
        List<Event> events = puts(0, 20_000, node -> gaussian(random, 24));
        GraphSettings.Builder settings =
                settings(VectorMetric.COSINE).topK(topK).similarityCutoff(cutoff);
        Map<String, List<Neighbor>> exact = lists(Mode.BUILD, settings.targetRecall(OptionalDouble.of(1)), events);
        Map<String, List<Neighbor>> live = lists(Mode.LIVE, settings.targetRecall(OptionalDouble.of(0.98)), events);

        long wanted = exact.values().stream().mapToLong(List::size).sum();
        long found = exact.entrySet().stream()
                .flatMap(list -> list.getValue().stream().filter(live.get(list.getKey())::contains))
                .count();
        assertThat((double) found / wanted).isGreaterThan(0.97);
    }

    private static Map<String, List<Neighbor>> lists(Mode mode, GraphSettings.Builder settings, List<Event> events) {
        try (CheckedGraph graph = CheckedGraph.of(mode, settings.build(), events)) {
            return graph.lists();
        }
    }
}
