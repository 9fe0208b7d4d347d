package dev.kith.app.http;

import static dev.kith.app.http.Client.node;
import static dev.kith.app.http.Graphs.aged;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.NodeSelector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NodeRoutesTest {
    private static MemoryGraph graph;
    private static Instance instance;
    private static Client client;

    @BeforeAll
    static void start() {
        Filters filters = new Filters(
                NodeSelector.labeled("Source", "Target"), NodeSelector.labeled("Source"), NodeSelector.ALL, Set.of());
        graph = new MemoryGraph(Graphs.byAge().filters(filters).build());
        graph.send(List.of(
                aged("a", 10, "Source"),
                aged("b", 11, "Source"),
                aged("c", 13, "Source"),
                aged("target", 14, "Target"),
                aged("outsider", 10, "Other")));
        graph.send(awkwardIds().map(id -> aged(id, 1000, "Source")).toList());
        instance = new Instance(graph, null, 0);
        client = instance.client;
    }

    @AfterAll
    static void stop() {
        instance.close();
        graph.close();
    }

    static Stream<String> awkwardIds() {
        return Stream.of(
                "<img src=x>/../Ωμέγα/東京 & \"q\"",
                "..",
                ".",
                "-",
                "/",
                "//x//",
                "../../..",
                "a/b",
                "a%2Fb",
                "a%2Bb",
                "a+b",
                "a b",
                "100%",
                "a;b=c",
                "a?b#c",
                "a\\b",
                "a/neighbors",
                "{id}",
                "line\nbreak\ttab",
                " padded ",
                "😀",
                "é".repeat(128));
    }

    @ParameterizedTest
    @MethodSource("awkwardIds")
    void anyIdComesBackAsItself(String id) {
        String option = "?id=" + URLEncoder.encode(id, UTF_8);
        for (String target : List.of(
                node(id), node(id) + "/neighbors", node(id) + "/reach?hops=1", "/v1/nodes/-/neighbors" + option)) {
            assertThat(client.get(target).json().get("id").asText()).isEqualTo(id);
        }
    }

    @Test
    void aPlusInThePathIsNoSpaceAndEncodedDotsAreNoStep() {
        assertThat(client.get("/v1/nodes/a+b").json().get("id").asText()).isEqualTo("a+b");
        assertThat(client.get("/v1/nodes/%2E%2E/neighbors").json().get("id").asText())
                .isEqualTo("..");
    }

    @Test
    void anIdThatNoPathCanHoldWorksAsAnOption() {
        graph.send(List.of(aged("a\0b", 1000, "Target")));

        assertThat(client.get("/v1/nodes/-?id=a%00b").json().get("id").asText()).isEqualTo("a\0b");
    }

    @Test
    void headHasTheStatusThatGetHas() throws IOException {
        assertThat(client.raw("HEAD /v1/nodes/a", "Host: localhost")).startsWith("HTTP/1.1 200");
        assertThat(client.raw("HEAD /v1/nodes/nobody", "Host: localhost")).startsWith("HTTP/1.1 404");
    }

    @Test
    void aLimitCutsTheListAndTheCountShowsIt() {
        Client.Reply reply = client.get("/v1/nodes/a/neighbors?limit=1");

        assertThat(reply.neighbors()).containsExactly(new Neighbor("b", 0.5));
        assertThat(reply.json().get("count").asInt()).isEqualTo(2);
        assertThat(client.get("/v1/nodes/a/neighbors?limit=999999").neighbors())
                .containsExactly(new Neighbor("b", 0.5), new Neighbor("c", 0.25));
    }

    @Test
    void aNodeThatIsOnlyATargetHasAnEmptyListAndStillIsListed() {
        assertThat(client.get("/v1/nodes/target/neighbors").neighbors()).isEmpty();
        assertThat(client.get("/v1/nodes/target/neighbors?direction=in").neighbors())
                .containsExactly(new Neighbor("c", 0.5));
    }

    @Test
    void aNodeOutsideTheGraphIsNotFoundAndTheReplySaysWhy() {
        for (String route : List.of("", "/neighbors", "/neighbors?direction=in", "/reach?hops=1")) {
            assertThat(client.get("/v1/nodes/nobody" + route).problem(404)).contains("no node \"nobody\"");
        }
        assertThat(client.get("/v1/nodes/outsider/neighbors").problem(404)).contains("node-labels");

        graph.accept(aged("newcomer", 5000, "Source"));
        assertThat(client.get("/v1/nodes/newcomer/neighbors").problem(404)).contains("not published yet");
        graph.send(List.of());
        assertThat(client.get("/v1/nodes/newcomer/neighbors").neighbors()).hasSize(2);
    }

    @Test
    void idsAreFoundByPrefixWithTheExactMatchFirst() {
        assertThat(client.get("/v1/nodes?prefix=a&limit=3").json().get("ids"))
                .map(JsonNode::asText)
                .containsExactly("a", "a b", "a%2Bb");
        assertThat(client.get("/v1/nodes?prefix=a/").json().get("ids"))
                .map(JsonNode::asText)
                .containsExactly("a/b", "a/neighbors");
    }

    @Test
    void aSearchStoresNothing() {
        assertThat(client.post("/v1/search?limit=1", "{\"id\": \"probe\", \"age\": 9}")
                        .neighbors())
                .containsExactly(new Neighbor("a", 0.5));
        client.get("/v1/nodes/probe").problem(404);
    }

    @ParameterizedTest
    @CsvSource({
        "/v1/nodes/a/neighbors?limit=0, limit must be a whole number",
        "/v1/nodes/a/neighbors?limit=-1, limit must be a whole number",
        "/v1/nodes/a/neighbors?limit=99999999999999999999, limit must be a whole number",
        "/v1/nodes/a/neighbors?limit=1&limit=2, limit is given more than once",
        "/v1/nodes/a/neighbors?direction=both, direction must be out or in",
        "/v1/nodes/a/neighbors?explain=yes, explain must be false or true",
        "/v1/nodes/a/reach, and is missing",
        "/v1/nodes/a/reach?hops=33, from 1 to 32",
        "/v1/nodes/a/reach?hops=1&over=roads, over must be similarity or links",
        "/v1/nodes/-?id=, the id is empty",
        "/v1/nodes?limit=1001, from 1 to 1000",
        "/v1/edges?format=xml, format must be csv or jsonl"
    })
    void aWrongOptionIsNamed(String target, String detail) {
        assertThat(client.get(target).problem(400)).contains(detail);
    }

    @Test
    void aSearchBodyThatIsNoProfileIsABadRequest() {
        String tooDeep = "{\"age\": " + "[".repeat(10_000);
        for (String body : List.of("", "{", "[1]", "{\"aeg\": 1}", "{\"age\": [1, 2]}", "{\"age\": NaN}", tooDeep)) {
            assertThat(client.post("/v1/search", body).problem(400)).isNotBlank();
        }
    }

    @Test
    void anOversizedBodyIsRefusedWhetherOrNotItsLengthIsDeclared() throws IOException {
        assertThat(client.raw("POST /v1/search", "Host: localhost", "Content-Length: 3000000000"))
                .startsWith("HTTP/1.1 413");
        client.send(
                        "POST",
                        "/v1/search",
                        HttpRequest.BodyPublishers.ofInputStream(
                                () -> new ByteArrayInputStream(new byte[(2 << 20) + 1])))
                .problem(413);
    }

    @Test
    void requestsThatMatchNoRouteGetProblemsToo() throws IOException {
        client.get("/v1/nothing").problem(404);
        client.get("/explorer/..%2Fopenapi.json").problem(404);
        client.get("/v1/recompute").problem(405);
        assertThat(client.raw("GET /v1/recompute", "Host: localhost", "Accept: text/html"))
                .contains("Allow: POST");
        assertThat(client.get("/v1/recompute").header("Allow")).isEqualTo("POST");
        for (String target : List.of("/v1/nodes/100%", "/v1/nodes/%zz", "/v1/nodes/-?id=%zz")) {
            assertThat(client.raw("GET " + target, "Host: localhost"))
                    .as(target)
                    .startsWith("HTTP/1.1 400")
                    .contains("application/problem+json");
        }
    }
}
