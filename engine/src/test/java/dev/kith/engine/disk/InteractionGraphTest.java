package dev.kith.engine.disk;

import static dev.kith.engine.settings.PartitionOrder.CHAINED;
import static dev.kith.engine.settings.PartitionOrder.HIGH_LOW;
import static dev.kith.engine.settings.PartitionOrder.LOW_HIGH;
import static dev.kith.engine.settings.PartitionOrder.SEQUENTIAL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.settings.PartitionOrder;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InteractionGraphTest {
    /** A triangle 1-2-3, with 0 hanging from 3. */
    private static InteractionGraph kite() {
        InteractionGraph graph = new InteractionGraph();
        graph.connect(0, 3);
        graph.connect(1, 2);
        graph.connect(1, 3);
        graph.connect(2, 3);
        return graph;
    }

    private static String visits(InteractionGraph graph, PartitionOrder order) {
        return graph.visits(order).stream()
                .map(visit -> visit.pivot() + "-" + visit.partner())
                .collect(Collectors.joining(" "));
    }

    @Test
    void eachOrderVisitsASmallGraphAsWorkedOutOnPaper() {
        assertThat(visits(kite(), SEQUENTIAL)).isEqualTo("0-3 1-2 1-3 2-3");
        assertThat(visits(kite(), HIGH_LOW)).isEqualTo("3-1 3-2 3-0 1-2");
        assertThat(visits(kite(), LOW_HIGH)).isEqualTo("3-0 3-1 3-2 1-2");
        assertThat(visits(kite(), CHAINED)).isEqualTo("0-3 3-1 3-2 2-1");
    }

    @Test
    void aPartitionThatStaysInMemoryIsNotLoadedAgain() {
        assertThat(kite().loadsAndUnloads(SEQUENTIAL)).isEqualTo(12);
        assertThat(kite().loadsAndUnloads(CHAINED)).isEqualTo(10);
        assertThat(new InteractionGraph().loadsAndUnloads(CHAINED)).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void everyOrderVisitsEachEdgeOnceAndNoSelfLoop(PartitionOrder order) {
        Random random = new Random(1);
        InteractionGraph graph = new InteractionGraph();
        Set<Set<Integer>> edges = new HashSet<>();
        for (int i = 0; i < 400; i++) {
            int a = random.nextInt(60);
            int b = random.nextInt(60);
            graph.connect(a, b);
            if (a != b) {
                edges.add(Set.of(a, b));
            }
        }
        assertThat(graph.edgeCount()).isEqualTo(edges.size());
        assertThat(graph.visits(order))
                .map(visit -> Set.of(visit.pivot(), visit.partner()))
                .containsExactlyInAnyOrderElementsOf(edges);
    }

    @ParameterizedTest
    @EnumSource(names = "CHAINED", mode = EnumSource.Mode.EXCLUDE)
    void theDefaultOrderNeedsFewerLoadsOnAGraphWithHubs(PartitionOrder other) {
        Random random = new Random(2);
        InteractionGraph graph = new InteractionGraph();
        for (int i = 0; i < 3000; i++) {
            graph.connect(random.nextInt(1000), (int) (1000 * Math.pow(random.nextDouble(), 3)));
        }
        assertThat(graph.loadsAndUnloads(PartitionOrder.DEFAULT)).isLessThan(graph.loadsAndUnloads(other));
    }
}
