package dev.kith.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.health.Obstacle;
import dev.kith.app.http.HttpServer;
import dev.kith.app.http.HttpSettings;
import dev.kith.formats.events.EventSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.stream.Collectors;

/** An instance's HTTP server, and the view through it that probes and Prometheus have. */
final class Monitor implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final HttpServer server = HttpServer.bind(new HttpSettings("127.0.0.1", 0, null, false));

    static Monitor of(GraphService service) {
        Monitor monitor = new Monitor();
        monitor.server.serve(service, EventSettings.DEFAULT, Map.of());
        return monitor;
    }

    HttpResponse<String> get(String path) {
        try {
            return HTTP.send(
                    HttpRequest.newBuilder(URI.create(server.url() + path)).build(),
                    HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The value of each series, by its name and labels. */
    Map<String, Double> scrape() {
        HttpResponse<String> reply = get("/metrics");
        assertThat(reply.statusCode()).isEqualTo(200);
        return reply.body()
                .lines()
                .filter(line -> line.startsWith("kith_"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.lastIndexOf(' ')),
                        line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1))));
    }

    double metric(String series) {
        return scrape().getOrDefault(series, Double.NaN);
    }

    void awaitReady() {
        TestApplication.patiently().until(() -> get("/health/ready").statusCode() == 200);
    }

    /** Waits until the probe and the metrics name the obstacle, and asserts that a node's list is still served. */
    void awaitNotReady(Obstacle obstacle, String reason, String node) {
        TestApplication.patiently().untilAsserted(() -> {
            HttpResponse<String> probe = get("/health/ready");
            assertThat(probe.statusCode()).isEqualTo(503);
            assertThat(probe.body()).contains(obstacle.sentence());
            assertThat(scrape())
                    .containsEntry("kith_ready", 0.0)
                    .containsEntry("kith_not_ready{reason=\"" + reason + "\"}", 1.0);
        });
        assertThat(get("/health/lists").statusCode()).isEqualTo(200);
        assertThat(get("/health/live").statusCode()).isEqualTo(200);
        assertThat(get("/v1/nodes/" + node + "/neighbors").statusCode()).isEqualTo(200);
    }

    @Override
    public void close() {
        server.close();
    }
}
