package dev.kith.engine.kind.place;

import static dev.kith.engine.oracle.Events.deletes;
import static dev.kith.engine.oracle.Events.id;
import static dev.kith.engine.oracle.Events.put;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.oracle.RandomPlaces;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import dev.kith.engine.settings.NodeSelector;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** At sizes where no search scores all pairs. */
class PlaceIndexTest {
    private static final int NODES = 3000;

    private final Random random = new Random(1);

    @TempDir
    private Path folder;

    enum Layout {
        GLOBE((node, random) -> RandomPlaces.anywhere(random)),
        AROUND_THE_POLE((node, random) -> Place.of(90 - random.nextInt(40) / 1e3, random.nextInt(-180, 181))),
        IN_ORDER_ALONG_THE_EQUATOR((node, random) -> Place.of(0, Math.IEEEremainder(160 + node / 100.0, 360))),
        THREE_PILES_AND_FEW_OTHERS((node, random) ->
                Place.of(random.nextInt(3), random.nextInt(10) == 0 ? 1e-3 * random.nextGaussian() : 0)),
        A_TOWN_AND_THEN_THE_WORLD((node, random) -> node % NODES < NODES - 40
                ? Place.of(52.5 + random.nextGaussian() / 50, 13.4 + random.nextGaussian() / 50)
                : RandomPlaces.uniform(random));

        @SuppressWarnings("ImmutableEnumChecker") // a function without state
        private final BiFunction<Integer, Random, Place> place;

        Layout(BiFunction<Integer, Random, Place> place) {
            this.place = place;
        }
    }

    @ParameterizedTest
    @EnumSource
    void theListsAreExactFromFewPairsAndStaySoThroughMovesAndDeletes(Layout layout) {
        try (CheckedGraph graph = new CheckedGraph(alone().build())) {
            assertThat(graph.build(events(layout, 0, NODES)).nodePairsConsidered())
                    .isLessThan(100L * NODES);
            churn(graph, layout);
            graph.assertSampleIsExact();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GLOBE", "THREE_PILES_AND_FEW_OTHERS"})
    void rareTargetsReachEverySource(Layout layout) {
        Filters rare =
                new Filters(NodeSelector.ALL, NodeSelector.labeled("Home"), NodeSelector.labeled("Shop"), Set.of());
        assertExactThroughChurn(alone().filters(rare), layout, NODES);
    }

    @Test
    void shardsOnDiskAreAsExact() {
        assertExactThroughChurn(
                alone().shards(2).memoryBudget(new MemoryBudget(256 << 10, folder)), Layout.GLOBE, 5000);
    }

    @Test
    void aPlaceAndAScaledNumberReachTheTargetRecallTogether() {
        ProfileSchema schema = ProfileSchema.of(
                new Property("at", PlaceMetric.HAVERSINE, 2, 0, new Tuning(500, 0, Rarities.NONE)),
                new Property("price", NumberMetric.SCALAR, 1, 0, new Tuning(20, 0, Rarities.NONE)));
        List<Event> events = IntStream.range(0, NODES)
                .<Event>mapToObj(node -> new Event.Replace(
                        id(node),
                        Profile.of(Map.of(
                                "at", RandomPlaces.anywhere(random), "price", Scalar.of(random.nextDouble(500))))))
                .toList();

        try (CheckedGraph graph = CheckedGraph.of(Mode.LIVE, settings(schema).build(), events)) {
            assertThat(graph.recall()).isGreaterThan(0.98);
        }
    }

    private void assertExactThroughChurn(GraphSettings.Builder settings, Layout layout, int nodes) {
        try (CheckedGraph graph = CheckedGraph.of(Mode.BUILD, settings.build(), events(layout, 0, nodes))) {
            churn(graph, layout);
            graph.assertSampleIsExact();
        }
    }

    private void churn(CheckedGraph graph, Layout layout) {
        graph.replay(deletes(0, 600), 200);
        graph.replay(events(layout, 300, 1200), 150);
    }

    private static GraphSettings.Builder alone() {
        return settings(PlaceMetric.HAVERSINE).targetRecall(OptionalDouble.empty());
    }

    private List<Event> events(Layout layout, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(node -> put(id(node), layout.place.apply(node, random), node % 40 == 39 ? "Shop" : "Home"))
                .toList();
    }
}
