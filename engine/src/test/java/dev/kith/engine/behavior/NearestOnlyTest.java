package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.id;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Metric;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** With {@code top-k} 1 a sample of lists is too coarse, so all of them are compared with an exhaustive build's. */
class NearestOnlyTest {
    private static final int NODES = 20_000;

    @Test
    void theEffortFollowsTheTargetWhenEachListHasOneEntry() {
        Random random = new Random(6);
        List<Event> events = puts(0, NODES, node -> gaussian(random, 24));
        Map<String, List<Neighbor>> exact = lists(Mode.BUILD, 1, events);
        Map<String, List<Neighbor>> live = lists(Mode.LIVE, 0.98, events);

        long found = IntStream.range(0, NODES)
                .filter(node -> live.get(id(node)).equals(exact.get(id(node))))
                .count();
        assertThat((double) found / NODES).isGreaterThan(0.97);
    }

    private static Map<String, List<Neighbor>> lists(Mode mode, double targetRecall, List<Event> events) {
        GraphSettings settings = settings(Metric.COSINE)
                .topK(1)
                .targetRecall(OptionalDouble.of(targetRecall))
                .build();
        try (CheckedGraph graph = CheckedGraph.of(mode, settings, events)) {
            return graph.lists();
        }
    }
}
