package dev.kith.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.app.topology.Points.Event;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.formats.OneInput;
import dev.kith.formats.events.EventSettings;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fault tests are worth only as much as their judge. */
class PopulationTest {
    private static final int NODES = 50;
    private static final ProfileSchema SCHEMA =
            ProfileSchema.of(new Property("embedding", VectorMetric.EUCLIDEAN, 1, Population.DIMENSIONS));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void rightListsPassAndThoseThatMissOneEventFail(int seed) {
        Population population = new Population(NODES, seed);
        Map<String, List<Neighbor>> lists = listsAfter(
                IntStream.range(0, NODES).mapToObj(i -> population.next()).toList());
        population.assertInvariants(lists);
        assertThat(population.recall(lists)).isEqualTo(1);

        population.next();

        assertThatThrownBy(() -> population.assertInvariants(lists)).isInstanceOf(AssertionError.class);
    }

    private static Map<String, List<Neighbor>> listsAfter(List<Event> inserts) {
        OneInput decoder = new OneInput(EventSettings.DEFAULT, null);
        Map<String, List<Neighbor>> lists = new HashMap<>();
        try (LocalGraph graph = new LocalGraph(
                GraphSettings.builder(SCHEMA).topK(Population.TOP_K).build())) {
            for (Event insert : inserts) {
                graph.apply(decoder.decode(bytes(insert.key()), bytes(insert.json()), new RecordHeaders(), SCHEMA));
            }
            graph.settle();
            graph.forEachList(lists::put);
        }
        return lists;
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
