package dev.kith.engine.disk;

import static dev.kith.engine.oracle.Events.put;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.oracle.Events;
import dev.kith.engine.oracle.Simulation;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A profile that is too large for the memory budget costs only itself. */
class LargeProfileTest {
    private static final ItemSet HUGE = ItemSet.of(LongStream.range(0, 5000).toArray());

    private final Random random = new Random(1);

    @TempDir
    private Path folder;

    @Test
    void anEventThatBringsOrGrowsOneIsRejectedByItsNode() {
        Event growth = new Event.Patch("n1", Map.of(Events.PROPERTY, new Event.Amend(HUGE, ItemSet.EMPTY)), null, null);
        try (CheckedGraph graph = CheckedGraph.of(Mode.LIVE, budgeted(), smallSets(0, 400))) {
            for (Event event : List.of(put("hit", HUGE), growth)) {
                assertThatThrownBy(() -> graph.graph().apply(event))
                        .isInstanceOf(InvalidEventException.class)
                        .hasMessageContaining("the node " + event.id() + " is too large for the memory-budget");
            }

            graph.batch(smallSets(400, 450));

            graph.assertExact();
        }
    }

    @Test
    void thoseThatAreStoredAlreadyStayInTheGraph() {
        try (Simulation simulation = new Simulation(budgeted(), random)) {
            smallSets(0, 200).forEach(simulation::apply);
            for (String id : List.of("hit", "twin")) {
                simulation.store(new Event.Replace(id, Profile.of(Map.of(Events.PROPERTY, HUGE))));
            }
            simulation.crashAll();
            simulation.settle();

            simulation.crashAll();
            smallSets(150, 400).forEach(simulation::apply);

            simulation.oracle().assertExact(simulation.settle());
            assertThat(simulation.shards().get(0).stats().disk().partitions()).isGreaterThan(2);
        }
    }

    private GraphSettings budgeted() {
        return settings(SetMetric.JACCARD)
                .memoryBudget(new MemoryBudget(32 << 10, folder))
                .build();
    }

    private List<Event> smallSets(int from, int to) {
        return puts(from, to, node -> ItemSet.of(random.longs(3, 0, 200).toArray()));
    }
}
