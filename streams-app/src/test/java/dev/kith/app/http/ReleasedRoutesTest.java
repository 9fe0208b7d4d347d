package dev.kith.app.http;

import static dev.kith.app.http.Graphs.aged;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.app.Released;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * A client or a dashboard that was written for a release keeps working. Routes are compared in the OpenAPI description,
 * to which {@link Client} holds every reply of every test.
 */
class ReleasedRoutesTest {
    private final List<String> described = new ArrayList<>();

    @Test
    void routesKeepTheirParametersStatusesAndFields() throws IOException {
        Description.DOCUMENT
                .get("paths")
                .forEachEntry((path, item) -> item.forEachEntry(
                        (method, operation) -> addRoute(method.toUpperCase(Locale.ROOT) + " " + path, operation)));
        addShape("Problem", Description.DOCUMENT.at("/components/schemas/Problem"));

        assertThat(described).containsAll(Released.lines("routes.txt"));
    }

    @Test
    void metricsKeepTheirNamesAndLabels() throws IOException {
        try (MemoryGraph graph = new MemoryGraph(Graphs.byAge().build());
                Instance instance = new Instance(graph, null, 0)) {
            graph.send(List.of(aged("a", 1), aged("b", 2)));
            instance.client.post("/v1/recompute", "");
            instance.client.get("/v1/stats");

            assertThat(instance.client.get("/metrics").text().lines())
                    .map(line -> line.replaceAll("=\"[^\"]*\"| \\S+$", ""))
                    .containsAll(Released.lines("metrics.txt"));
        }
    }

    private void addRoute(String route, JsonNode operation) {
        for (JsonNode given : operation.path("parameters")) {
            JsonNode parameter = Description.resolved(given);
            String name =
                    parameter.get("name").asText() + (parameter.path("required").asBoolean() ? "" : "?");
            addShape(route + " " + parameter.get("in").asText() + " " + name, parameter.get("schema"));
        }
        operation.at("/requestBody/content").forEachEntry((type, body) -> described.add(route + " takes " + type));
        operation
                .get("responses")
                .forEachEntry((status, response) -> Description.resolved(response)
                        .path("content")
                        .forEachEntry((type, body) -> {
                            described.add(route + " " + status + " " + type);
                            addShape(route + " " + status, body.get("schema"));
                        }));
    }

    private void addShape(String place, JsonNode given) {
        JsonNode schema = Description.resolved(given);
        JsonNode type = schema.path("type");
        String types = type.valueStream().map(JsonNode::asText).collect(Collectors.joining("|"));
        described.add(place + ": " + (type.isArray() ? types : type.asText()));
        if (schema.has("default")) {
            described.add(place + " defaults to " + schema.get("default").asText());
        }
        schema.path("enum").forEach(choice -> described.add(place + " = " + choice.asText()));
        List<String> required =
                schema.path("required").valueStream().map(JsonNode::asText).toList();
        schema.path("properties")
                .forEachEntry(
                        (name, field) -> addShape(place + " " + name + (required.contains(name) ? "" : "?"), field));
        if (schema.has("items")) {
            addShape(place + "[]", schema.get("items"));
        }
    }
}
