package dev.kith.app.http;

import static dev.kith.app.http.Client.node;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.app.service.GraphService.Hosts;
import dev.kith.app.service.GraphService.Role;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.report.Neighbor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Three shards on two instances: 0 is here, and 1 and 2 are there. Every request goes to the instance here. */
class ClusterTest {
    private static final int NODES = 400;
    private static final String TOKEN = "s3cret";
    private static final String SEARCH = "{\"minutes\": 30}";

    private static MemoryGraph graph;
    private static String nearId;
    private static String farId;

    private Instance here;
    private Instance there;
    private Client client;

    @BeforeAll
    static void build() {
        graph = Graphs.recipes(NODES, 3);
        nearId = graph.lists(0, null, 1).get(0).id();
        farId = graph.lists(1, null, 1).get(0).id();
    }

    @AfterAll
    static void closeGraph() {
        graph.close();
    }

    @BeforeEach
    void start() {
        here = new Instance(graph, TOKEN, 0);
        there = new Instance(graph, TOKEN, 1, 2);
        client = here.client;
        locate(there.address());
    }

    @AfterEach
    void stop() {
        here.close();
        there.close();
    }

    /** Tells the instance here where shards 1 and 2 are. */
    private void locate(String active, String... standbys) {
        here.hosts.put(1, new Hosts(active, List.of(standbys)));
        here.hosts.put(2, new Hosts(active, List.of(standbys)));
    }

    @Test
    void aNodeOnAnotherInstanceIsAnsweredAsItsOwnerWould() {
        Client.Reply reply = client.get(node(farId) + "/neighbors");

        assertThat(reply.neighbors()).isEqualTo(graph.list(farId).neighbors());
        assertThat(reply.json().has("stale")).isFalse();
        assertThat(client.get(node(farId)).text())
                .isEqualTo(there.client.get(node(farId)).text());
        Stream.of("w", "x", "y", "z")
                .forEach(id -> client.get(node(id) + "/neighbors").problem(404));
    }

    @Test
    void whoListsANodeIsGatheredFromAllShards() {
        for (PublishedList target : graph.lists().subList(0, 20)) {
            List<Neighbor> expected = graph.lists().stream()
                    .flatMap(list -> list.neighbors().stream()
                            .filter(neighbor -> neighbor.id().equals(target.id()))
                            .map(neighbor -> new Neighbor(list.id(), neighbor.similarity())))
                    .sorted(Neighbor.BEST_FIRST)
                    .toList();

            Client.Reply reply = client.get(node(target.id()) + "/neighbors?direction=in&limit=6");
            assertThat(reply.neighbors()).isEqualTo(expected.stream().limit(6).toList());
            assertThat(reply.json().get("count").asInt()).isEqualTo(expected.size());
        }
    }

    @Test
    void theExplainedScoresAverageToTheSimilarity() {
        String profile = client.get(node(farId)).text();
        for (Client.Reply reply : List.of(
                client.get(node(farId) + "/neighbors?explain=true"),
                client.get(node(nearId) + "/neighbors?explain=true&direction=in"),
                client.post("/v1/search?explain=true", profile))) {
            assertThat(reply.json().get("neighbors")).isNotEmpty().allSatisfy(entry -> {
                double sum = 4 * entry.at("/properties/ingredients").asDouble()
                        + 3 * entry.at("/properties/flavor").asDouble()
                        + 0.5 * entry.at("/properties/minutes").asDouble();
                assertThat(sum / 7.5).isCloseTo(entry.get("similarity").asDouble(), within(1e-6));
            });
        }
    }

    @Test
    void theExplainedItemsAreThoseOfBothNodes() {
        assertThat(client.get(node(farId) + "/neighbors?explain=true").json().get("neighbors"))
                .isNotEmpty()
                .allSatisfy(entry -> {
                    Set<JsonNode> both = ingredientsOf(farId);
                    both.retainAll(ingredientsOf(entry.get("id").asText()));
                    assertThat(entry.at("/sharedItems/ingredients"))
                            .hasSize(Math.min(5, both.size()))
                            .isSubsetOf(both);
                });
    }

    private Set<JsonNode> ingredientsOf(String id) {
        Set<JsonNode> items = new HashSet<>();
        client.get(node(id)).json().get("ingredients").forEach(items::add);
        assertThat(items).isNotEmpty();
        return items;
    }

    @Test
    void aSearchForAStoredProfileFindsItAndThenItsNeighbors() {
        List<Neighbor> found = client.post(
                        "/v1/search?limit=9", client.get(node(nearId)).text())
                .neighbors();

        assertThat(found.get(0).id()).isEqualTo(nearId);
        assertThat(found.subList(1, 9)).isEqualTo(graph.list(nearId).neighbors());
    }

    @Test
    void theExportHasEveryEdgeOnce() {
        List<String> expected = graph.lists().stream()
                .flatMap(list -> list.neighbors().stream()
                        .map(neighbor -> list.id() + "," + neighbor.id() + "," + neighbor.similarity()))
                .toList();

        assertThat(client.get("/v1/edges").text().lines().skip(1).sorted())
                .isEqualTo(expected.stream().sorted().toList());
        assertThat(client.get("/v1/edges", "Accept", "application/x-ndjson")
                        .text()
                        .lines())
                .hasSameSizeAs(expected)
                .allMatch(line -> Client.parse(line).has("node2"));
    }

    @Test
    void statsAndRecomputeCoverEveryShard() {
        long before = client.get("/v1/stats").json().get("recomputesCompleted").asLong();
        assertThat(client.post("/v1/recompute", "").status()).isEqualTo(202);
        JsonNode stats = client.get("/v1/stats").json();

        double mean = graph.lists().stream()
                .flatMap(list -> list.neighbors().stream())
                .collect(Collectors.averagingDouble(Neighbor::similarity));
        assertThat(stats.get("nodeCount").asInt()).isEqualTo(NODES);
        assertThat(stats.get("eventsProcessed").asInt()).isEqualTo(NODES);
        assertThat(stats.get("recomputesCompleted").asLong()).isEqualTo(before + 1);
        assertThat(stats.at("/lastRecompute/nodesCompared").asInt()).isEqualTo(NODES);
        assertThat(stats.at("/similarityDistribution/mean").asDouble()).isCloseTo(mean, within(1e-6));
        assertThat(stats.get("similarityHistogram")
                        .valueStream()
                        .mapToLong(JsonNode::asLong)
                        .sum())
                .isEqualTo(stats.get("similarityPairs").asLong())
                .isEqualTo(8 * NODES);
    }

    @Test
    void withAShardMissingNothingThatNeedsItIsAnswered() {
        there.close();
        long recomputes = graph.status(0).recomputesCompleted();

        assertThat(client.get(node(nearId) + "/neighbors").neighbors()).hasSize(8);
        for (Client.Reply reply : List.of(
                client.get(node(farId) + "/neighbors"),
                client.get(node(nearId) + "/neighbors?direction=in"),
                client.get(node(nearId) + "/reach?hops=3"),
                client.get("/v1/nodes"),
                client.get("/v1/edges"),
                client.get("/v1/stats"),
                client.post("/v1/search", SEARCH),
                client.post("/v1/recompute", ""))) {
            assertThat(reply.problem(503)).contains(there.address(), "cannot be reached");
        }
        assertThat(graph.status(0).recomputesCompleted()).isEqualTo(recomputes);
    }

    @Test
    void aStandbyAnswersThroughAFailoverAndSaysSo() {
        here.roles.put(1, Role.STANDBY);
        here.roles.put(2, Role.STANDBY);
        assertThat(client.get(node(farId) + "/neighbors").json().has("stale")).isFalse();

        there.close();
        Client.Reply reply = client.get(node(farId) + "/neighbors?explain=true");
        assertThat(reply.neighbors()).isEqualTo(graph.list(farId).neighbors());
        assertThat(reply.json().get("stale").asBoolean()).isTrue();
        assertThat(client.get(node(farId)).header("Kith-Stale")).isEqualTo("true");
        client.get("/v1/edges").problem(503);
    }

    @Test
    void aStandbyElsewhereAnswersForAShardThatIsRestoringHere() {
        here.restoring = true;
        client.get(node(nearId) + "/neighbors").problem(503);

        there.roles.put(0, Role.STANDBY);
        here.hosts.put(0, new Hosts(here.address(), List.of(there.address())));
        assertThat(client.get(node(nearId) + "/neighbors").header("Kith-Stale")).isEqualTo("true");
    }

    @Test
    void aStandbyDoesNotVouchThatANodeIsUnknown() {
        here.roles.replaceAll((shard, role) -> Role.STANDBY);
        there.roles.replaceAll((shard, role) -> Role.STANDBY);

        client.get("/v1/nodes/nobody/neighbors").problem(503);
    }

    @Test
    void anInstanceThatHangsIsPassedOverForAStandby() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            there.roles.put(1, Role.STANDBY);
            locate("127.0.0.1:" + silent.getLocalPort(), there.address());

            assertThat(client.get(node(farId) + "/neighbors")
                            .json()
                            .get("stale")
                            .asBoolean())
                    .isTrue();
        }
    }

    @Test
    void instancesThatPointAtEachOtherDoNotPassAQueryAround() {
        there.roles.remove(1);
        there.hosts.put(1, new Hosts(here.address(), List.of()));

        assertThat(client.get(node(farId) + "/neighbors").problem(503))
                .containsOnlyOnce("answers:")
                .contains("moving between instances");
    }

    @Test
    void anInstanceWithAnotherTokenIsNamed() {
        try (Instance stranger = new Instance(graph, "other", 1, 2)) {
            locate(stranger.address());

            assertThat(client.get(node(farId)).problem(503)).contains(stranger.address(), "another api-token");
        }
    }

    @Test
    void anExportThatLosesAShardBreaksOffInsteadOfEnding() {
        there.failingPages = Objects::nonNull;
        assertThatThrownBy(() -> client.get("/v1/edges")).isInstanceOf(UncheckedIOException.class);
    }
}
