package dev.kith.app.http;

import static dev.kith.app.http.Graphs.aged;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.app.failure.ServiceException;
import dev.kith.app.query.Dispatcher;
import dev.kith.engine.durable.ShardUnavailableException;
import io.javalin.router.Endpoint;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HttpServerTest {
    private static final String TOKEN = "s3cret";
    private static final Set<String> PUBLIC =
            Set.of("/", "/explorer/{file}", "/health/live", "/health/ready", "/health/lists");

    private MemoryGraph graph;
    private Instance instance;
    private Client client;

    @BeforeEach
    void start() {
        graph = new MemoryGraph(Graphs.byAge().build());
        graph.send(List.of(aged("a", 1), aged("b", 2)));
        instance = new Instance(graph, TOKEN, 0);
        client = instance.client;
    }

    @AfterEach
    void stop() {
        instance.close();
        graph.close();
    }

    @Test
    void listeningBeyondLoopbackNeedsATokenOrAnExplicitChoice() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new HttpSettings("0.0.0.0", 8080, null, false))
                .withMessageContainingAll("api-token", "--no-auth");
        assertThatIllegalArgumentException().isThrownBy(() -> new HttpSettings("0.0.0.0", 8080, "", false));

        assertThat(new HttpSettings("0.0.0.0", 8080, TOKEN, false)).hasToString("0.0.0.0:8080");
        assertThat(new HttpSettings("0.0.0.0", 8080, null, true).noAuth()).isTrue();
        assertThat(new HttpSettings("::1", 8080, null, false)).hasToString("[::1]:8080");
    }

    @Test
    void aTakenPortIsOneSentence() {
        HttpSettings taken = new HttpSettings("127.0.0.1", instance.server.port(), null, false);

        assertThatThrownBy(() -> HttpServer.bind(taken))
                .isInstanceOf(ServiceException.class)
                .hasMessageContainingAll(instance.address(), "--http");
    }

    @Test
    void everyRouteButTheProbesAndThePageNeedsTheToken() {
        for (Endpoint endpoint : instance.server.endpoints()) {
            String target = endpoint.path.replace("{id}", "a").replace("{file}", "main.js");
            for (String token : new String[] {null, "s3cre", "s3cret2"}) {
                Client.Reply reply = new Client(client.url(), token)
                        .send(endpoint.method.name(), target, HttpRequest.BodyPublishers.noBody());
                if (PUBLIC.contains(endpoint.path)) {
                    assertThat(reply.status()).as(target).isEqualTo(200);
                } else {
                    assertThat(reply.status()).as(target).isEqualTo(401);
                    assertThat(reply.header("WWW-Authenticate")).startsWith("Bearer");
                }
            }
        }
        assertThat(client.get("/v1/nodes/a", "Authorization", "bearer " + TOKEN).status())
                .isEqualTo(200);
    }

    @Test
    void withoutATokenAnotherSitesPageGetsNothing() throws IOException {
        try (Instance open = new Instance(graph, null, 0)) {
            assertThat(open.client.raw("GET /v1/nodes/a", "Host: localhost:8080"))
                    .startsWith("HTTP/1.1 200");
            assertThat(open.client.raw("GET /v1/nodes/a", "Host: [::1]:8080")).startsWith("HTTP/1.1 200");
            assertThat(open.client.raw("GET /v1/nodes/a", "Host: localhost.example"))
                    .startsWith("HTTP/1.1 403");
            assertThat(open.client
                            .post("/v1/recompute", "", "Sec-Fetch-Site", "cross-site")
                            .problem(403))
                    .contains("Another site");
        }
    }

    @Test
    void theDescriptionAndTheServerHaveTheSameRoutes() {
        List<String> described = new ArrayList<>();
        client.get("/openapi.json")
                .json()
                .get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    described.add(method.toUpperCase(Locale.ROOT) + " " + path);
                    assertThat(operation.has("security")).as(path).isEqualTo(PUBLIC.contains(path));
                }));

        assertThat(instance.server.endpoints().stream().map(route -> route.method.name() + " " + route.path))
                .filteredOn(route -> !route.startsWith("HEAD") && !route.contains("/explorer/"))
                .filteredOn(route -> !route.endsWith(Dispatcher.PEER_PATH))
                .containsExactlyInAnyOrderElementsOf(described);
    }

    @Test
    void everyDescribedChoiceIsTakenAndAnyOtherRefused() {
        int choices = 0;
        for (String path : List.of("/v1/nodes/{id}/neighbors", "/v1/nodes/{id}/reach", "/v1/edges")) {
            for (JsonNode given : Description.DOCUMENT.get("paths").get(path).at("/get/parameters")) {
                JsonNode option = Description.resolved(given);
                String target = path.replace("{id}", "a") + "?hops=1&"
                        + option.get("name").asText() + "=";
                for (JsonNode choice : option.at("/schema/enum")) {
                    assertThat(client.get(target + choice.asText()).status()).isEqualTo(200);
                    client.get(target + choice.asText() + "x").problem(400);
                    choices++;
                }
            }
        }
        assertThat(choices).isEqualTo(9);
    }

    @Test
    void theProbesFollowTheServiceFromBeforeItsStart() {
        try (HttpServer starting = HttpServer.bind(new HttpSettings("127.0.0.1", 0, null, false))) {
            Client early = new Client(starting.url(), null);
            assertThat(early.get("/health/live").status()).isEqualTo(200);
            early.get("/health/ready").problem(503);
            early.get("/health/lists").problem(503);
            early.get("/v1/stats").problem(503);
            assertThat(early.get("/metrics").text()).contains("\nkith_ready 0.0\n");
        }
        instance.ready = false;
        client.get("/health/ready").problem(503);
        assertThat(client.get("/health/live").status()).isEqualTo(200);
        instance.live = false;
        client.get("/health/live").problem(503);
    }

    @Test
    void aFloodOfSlowQueriesIsTurnedAwayWhileLookupsGoOn() {
        CompletableFuture<Void> stepEnds = new CompletableFuture<>();
        instance.step = stepEnds::join;
        ExecutorService callers = Executors.newCachedThreadPool();
        try {
            List<CompletableFuture<Client.Reply>> flood = Stream.generate(
                            () -> CompletableFuture.supplyAsync(() -> client.get("/v1/nodes/a/reach?hops=1"), callers))
                    .limit(40)
                    .toList();
            await().atMost(Duration.ofMinutes(1))
                    .until(() ->
                            flood.stream().filter(CompletableFuture::isDone).count() >= 6);
            assertThat(client.get("/v1/nodes/a/neighbors").neighbors()).hasSize(1);

            stepEnds.complete(null);
            assertThat(flood.stream().map(reply -> reply.join().status())).containsOnly(200, 503);
        } finally {
            stepEnds.complete(null);
            callers.shutdown();
        }
    }

    @Test
    void statsOfABusyGraphUseTheLastDistributionAndThoseOfASettledOneNever() {
        assertThat(highestScore()).isEqualTo(0.5);

        graph.accept(aged("c", 2));
        instance.step = () -> {
            throw new ShardUnavailableException("A step is running.");
        };
        assertThat(highestScore()).isEqualTo(0.5);

        graph.send(List.of());
        client.get("/v1/stats").problem(503);
        instance.step = () -> {};
        assertThat(highestScore()).isEqualTo(1);
    }

    private double highestScore() {
        return client.get("/v1/stats").json().at("/similarityDistribution/max").asDouble();
    }

    @Test
    void metricsFollowTheFiguresAndLeaveWithTheirShard() {
        instance.latencyListener.accept(400);
        client.get("/v1/nodes/a/neighbors");
        assertThat(client.get("/metrics").text()).contains("kith_events_processed_total{shard=\"0\"} 2.0");

        graph.send(List.of(aged("c", 3)));
        client.post("/v1/recompute", "");
        assertThat(client.get("/metrics").text())
                .contains(
                        "kith_events_processed_total{shard=\"0\"} 3.0",
                        "kith_recompute_last_seconds{shard=\"0\"} 1.5",
                        "kith_lag_records 7.0",
                        "kith_update_latency_seconds_bucket{le=\"0.25\"} 0",
                        "kith_update_latency_seconds_bucket{le=\"0.5\"} 1",
                        "kith_http_requests_seconds_count{route=\"/v1/nodes/{id}/neighbors\",status=\"200\"} 1");

        instance.roles.clear();
        assertThat(client.get("/metrics").text()).doesNotContain("shard=");
    }

    @Test
    void thePageMayLoadNothingFromElsewhere() {
        assertThat(client.get("/").header("Content-Security-Policy"))
                .contains("default-src 'none'")
                .doesNotContain("unsafe", "*", "http");
    }
}
