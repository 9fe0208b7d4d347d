package dev.kith.engine.behavior;

import static dev.kith.engine.oracle.Events.gaussian;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.Events;
import dev.kith.engine.oracle.Formulas;
import dev.kith.engine.oracle.RandomEvents;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.query.Adjacency;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.shard.Lookups;
import dev.kith.engine.shard.Shard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What shards answer about a graph agrees with its lists and profiles. */
@ParameterizedClass(name = "{0} shards")
@ValueSource(ints = {1, 3})
class ShardQueriesTest {
    private static final ProfileSchema SCHEMA =
            RandomEvents.schemaOf(List.of(VectorMetric.EUCLIDEAN, SetMetric.JACCARD));

    private final CheckedGraph checked;
    private final List<Shard> shards;

    ShardQueriesTest(int shardCount) {
        checked = new CheckedGraph(settings(SCHEMA).topK(4).shards(shardCount).build());
        checked.replay(new RandomEvents(new Random(1), SCHEMA, 80).next(400), 15);
        shards = checked.graph().shards();
    }

    @AfterEach
    void close() {
        checked.close();
    }

    @Test
    void listedByIsTheReverseOfThePublishedLists() {
        Map<String, List<Neighbor>> reverse = new HashMap<>();
        checked.lists()
                .forEach((id, list) ->
                        list.forEach(entry -> reverse.computeIfAbsent(entry.id(), key -> new ArrayList<>())
                                .add(new Neighbor(id, entry.similarity()))));
        for (int node = 0; node < 80; node++) {
            String id = Events.id(node);
            assertThat(shards.stream().flatMap(shard -> shard.lookups().listedBy(id).stream()))
                    .containsExactlyInAnyOrderElementsOf(reverse.getOrDefault(id, List.of()));
        }
    }

    @Test
    void aSearchFindsTheBestNodesAndStoresNothing() {
        Profile wanted = Profile.of(Map.of("p0", gaussian(new Random(2), 7), "p1", ItemSet.of(1, 2)));
        List<String> best = checked.oracle().profiles().entrySet().stream()
                .map(node -> new Neighbor(node.getKey(), Formulas.similarity(SCHEMA, wanted, node.getValue())))
                .sorted(Neighbor.BEST_FIRST)
                .limit(15)
                .map(Neighbor::id)
                .toList();
        assertThat(shards.stream()
                        .flatMap(shard -> shard.lookups().search(wanted, 15).stream())
                        .sorted(Neighbor.BEST_FIRST)
                        .limit(15)
                        .map(Neighbor::id))
                .containsExactlyElementsOf(best);
        checked.assertExact();
    }

    @Test
    void theEdgeViewsHoldTheListsAndTheLinks() {
        Set<String> listed = new HashSet<>();
        Set<String> linked = new HashSet<>();
        checked.lists().forEach((id, list) -> list.forEach(entry -> listed.add(id + ">" + entry.id())));
        checked.oracle()
                .profiles()
                .forEach((id, profile) -> profile.links().getOrDefault(Profile.UNTYPED, List.of()).stream()
                        .filter(other -> !other.equals(id))
                        .forEach(other -> linked.add(id + ">" + other)));
        assertEdges(Lookups::similarityEdges, listed);
        assertEdges(Lookups::linkEdges, linked);
    }

    private void assertEdges(Function<Lookups, Adjacency> view, Set<String> expected) {
        List<String> outward = new ArrayList<>();
        List<String> inward = new ArrayList<>();
        for (Shard shard : shards) {
            Adjacency edges = view.apply(shard.lookups());
            for (int n = 0; n < 80; n++) {
                String id = Events.id(n);
                int node = edges.numberOf(id);
                if (node >= 0) {
                    edges.forEachOut(node, other -> outward.add(id + ">" + edges.idOf(other)));
                    edges.forEachIn(node, other -> inward.add(edges.idOf(other) + ">" + id));
                }
            }
        }
        assertThat(outward).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(inward).containsExactlyInAnyOrderElementsOf(expected);
    }
}
