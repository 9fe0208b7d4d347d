package dev.kith.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The OpenAPI description, as a check on replies. */
final class Description {
    static final JsonNode DOCUMENT = read();

    private static final SchemaRegistry REGISTRY =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();

    private Description() {}

    /** If the request is a described operation, its status, media type and every field must be described too. */
    static void check(Client.Reply reply) {
        HttpRequest request = reply.response().request();
        String path = request.uri().getRawPath().replaceFirst("^/v1/nodes/[^/]+", "/v1/nodes/{id}");
        JsonNode operation =
                DOCUMENT.get("paths").path(path).path(request.method().toLowerCase(Locale.ROOT));
        if (operation.isMissingNode()) {
            return;
        }
        String type = reply.header("Content-Type").replaceFirst(";.*", "");
        JsonNode response = resolved(operation.get("responses").path(Integer.toString(reply.status())));
        JsonNode schema = response.path("content").path(type).get("schema");
        assertThat(schema)
                .as(
                        "%s describes %d %s: %s",
                        path, reply.status(), type, reply.response().body())
                .isNotNull();
        if (type.matches("application/(problem\\+)?json")) {
            JsonNode body = Client.parse(reply.response().body());
            assertThat(SCHEMAS.computeIfAbsent(schema, Description::closed).validate(body))
                    .isEmpty();
        }
    }

    static JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? DOCUMENT.at(node.get("$ref").asText().substring(1)) : node;
    }

    /** The published schemas allow further fields, as later releases may add some. This release may not. */
    private static Schema closed(JsonNode schema) {
        ObjectNode root = schema.deepCopy();
        root.putObject("components")
                .set("schemas", DOCUMENT.at("/components/schemas").deepCopy());
        close(root);
        return REGISTRY.getSchema(root);
    }

    private static void close(JsonNode node) {
        if (node instanceof ObjectNode object && object.has("required")) {
            object.put("additionalProperties", false);
        }
        node.forEach(Description::close);
    }

    private static JsonNode read() {
        try (InputStream in = Routes.class.getResourceAsStream("openapi.json")) {
            return Client.parse(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
