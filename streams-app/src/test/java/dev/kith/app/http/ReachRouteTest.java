package dev.kith.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.app.service.GraphService.Hosts;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.report.Neighbor;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reach over the real engine's edges, with tied scores, deleted nodes, and links to nodes that have none. */
class ReachRouteTest {
    private static final int IDS = 80;
    private static final int HOPS = 4;

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void reachEqualsBreadthFirstSearchWhereverTheShardsAre(int shards) {
        try (MemoryGraph graph =
                        new MemoryGraph(Graphs.byAge().topK(4).shards(shards).build());
                Instance there = new Instance(graph, null, 0);
                Instance here =
                        new Instance(graph, null, IntStream.range(1, shards).toArray())) {
            here.hosts.put(0, new Hosts(there.address(), List.of()));
            Random random = new Random(shards);
            for (int batch = 0; batch < 4; batch++) {
                graph.send(Stream.generate(() -> event(random)).limit(IDS).toList());
            }
            List<String> ids = graph.lists().stream().map(PublishedList::id).toList();
            BiPredicate<String, String> lists = (from, to) ->
                    graph.list(from).neighbors().stream().map(Neighbor::id).anyMatch(to::equals);
            BiPredicate<String, String> links = (from, to) -> graph.profile(from)
                    .links()
                    .getOrDefault(Profile.UNTYPED, List.of())
                    .contains(to);

            assertEveryDirection(here.client, "similarity", ids, lists);
            assertEveryDirection(here.client, "links", ids, links);
        }
    }

    private static String event(Random random) {
        String id = "n" + random.nextInt(IDS);
        if (random.nextInt(5) == 0) {
            return "{\"id\": \"%s\", \"_op\": \"delete\"}".formatted(id);
        }
        List<String> links = random.ints(random.nextInt(4), 0, IDS)
                .mapToObj(end -> "\"n" + end + "\"")
                .toList();
        return "{\"id\": \"%s\", \"age\": %d, \"links\": %s}".formatted(id, random.nextInt(30), links);
    }

    private static void assertEveryDirection(
            Client client, String over, List<String> ids, BiPredicate<String, String> out) {
        BiPredicate<String, String> in = (from, to) -> out.test(to, from);
        assertReach(client, "&over=" + over, ids, out);
        assertReach(client, "&direction=in&over=" + over, ids, in);
        assertReach(client, "&direction=both&over=" + over, ids, out.or(in));
    }

    private static void assertReach(Client client, String options, List<String> ids, BiPredicate<String, String> edge) {
        int reached = 0;
        for (String start : ids.subList(0, 6)) {
            Set<String> within = new HashSet<>(Set.of(start));
            for (int hop = 0; hop < HOPS; hop++) {
                within.addAll(ids.stream()
                        .filter(to -> within.stream().anyMatch(from -> edge.test(from, to)))
                        .toList());
            }
            within.remove(start);
            reached += within.size();

            JsonNode reach = client.get(Client.node(start) + "/reach?ids=true&hops=" + HOPS + options)
                    .json();
            assertThat(reach.get("ids")).as(options).map(JsonNode::asText).containsExactlyInAnyOrderElementsOf(within);
            assertThat(reach.get("count").asInt()).isEqualTo(within.size());
        }
        assertThat(reached).isPositive();
    }
}
