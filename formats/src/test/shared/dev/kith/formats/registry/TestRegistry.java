package dev.kith.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/**
 * A schema registry on loopback, written from the published REST API of Confluent's. It has the routes that Kith and
 * simple clients use, and holds Avro subjects to backward compatibility.
 */
public final class TestRegistry implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpServer server;
    private final List<JsonNode> entries = new ArrayList<>();
    private final Map<String, List<Integer>> subjects = new HashMap<>();
    private int outageStatus;
    private String authorization;
    private int requests;

    private Function<Request, Reply> quirk = request -> null;

    /** {@code subject} is the query's, and null if it has none. */
    public record Request(String method, String path, String subject, Headers headers, String body) {}

    public record Reply(int status, Object body) {
        public static Reply error(int code, String message) {
            return new Reply(code > 999 ? code / 100 : code, Map.of("error_code", code, "message", message));
        }
    }

    private TestRegistry(HttpServer server) {
        this.server = server;
        server.createContext("/", this::handle);
        server.start();
    }

    public static TestRegistry start() {
        try {
            return new TestRegistry(HttpServer.create(freePort(), 0));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static TestRegistry startWithTls(SSLContext tls) throws IOException {
        HttpsServer server = HttpsServer.create(freePort(), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        return new TestRegistry(server);
    }

    public String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort();
    }

    /** A client of this registry. */
    public SchemaRegistry client() {
        return new SchemaRegistry(new RegistrySettings(url(), Map.of()));
    }

    public int register(String subject, Schema schema) {
        return register(subject, JSON.createObjectNode().put("schema", schema.toString()));
    }

    /** Adds the body of a registration, which may have a schemaType and references, without any check. */
    public synchronized int register(String subject, JsonNode entry) {
        if (!entries.contains(entry)) {
            entries.add(entry);
        }
        int id = entries.indexOf(entry) + 1;
        List<Integer> versions = subjects.computeIfAbsent(subject, name -> new ArrayList<>());
        if (!versions.contains(id)) {
            versions.add(id);
        }
        return id;
    }

    public synchronized Schema schema(int id) {
        return new Schema.Parser().parse(entries.get(id - 1).path("schema").asText());
    }

    public static UUID guid(int id) {
        return UUID.nameUUIDFromBytes(Integer.toString(id).getBytes(UTF_8));
    }

    public void setAvailable(boolean available) {
        answerAllWith(available ? 0 : 503);
    }

    /** Answers as a proxy does whose registry is gone; 0 ends that. */
    public synchronized void answerAllWith(int status) {
        outageStatus = status;
    }

    public synchronized void requireAuthorization(String header) {
        authorization = header;
    }

    /** Answers first, as another make of registry would; where it gives null, the usual answer follows. */
    public synchronized void setQuirk(Function<Request, Reply> quirk) {
        this.quirk = quirk;
    }

    /**
     * Checks rights as Redpanda does: an id is readable through a readable subject that has it, so an unknown one gets
     * 403 too. Nothing may be registered.
     */
    public void allowOnlyReading(Predicate<String> readable) {
        setQuirk(request -> {
            String[] parts = request.path().split("/", -1);
            boolean allowed = request.path().startsWith("/subjects/")
                    ? readable.test(parts[2]) && !request.path().endsWith("/versions")
                    : subjects.entrySet().stream()
                            .filter(subject -> readable.test(subject.getKey()))
                            .flatMap(subject -> subject.getValue().stream())
                            .anyMatch(id -> request.path().equals("/schemas/ids/" + id));
            return allowed ? null : Reply.error(403, "Forbidden");
        });
    }

    public synchronized int requests() {
        return requests;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private static InetSocketAddress freePort() {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply = reply(exchange);
            byte[] body = JSON.writeValueAsBytes(reply.body());
            exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
            if (reply.status() == 429) {
                exchange.getResponseHeaders().set("Retry-After", "1");
            }
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private synchronized Reply reply(HttpExchange exchange) throws IOException {
        requests++;
        if (outageStatus != 0) {
            return new Reply(outageStatus, "no upstream");
        }
        String path = exchange.getRequestURI().getPath();
        String query = Objects.toString(exchange.getRequestURI().getQuery());
        Request request = new Request(
                exchange.getRequestMethod(),
                path,
                query.startsWith("subject=") ? query.substring("subject=".length()) : null,
                exchange.getRequestHeaders(),
                new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        Reply special = quirk.apply(request);
        if (special != null) {
            return special;
        }
        if (authorization != null
                && !authorization.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            return Reply.error(401, "Unauthorized");
        }
        if (path.equals("/schemas/types")) {
            return new Reply(200, List.of("JSON", "PROTOBUF", "AVRO"));
        }
        for (int id = 1; id <= entries.size(); id++) {
            if (path.equals("/schemas/ids/" + id) || path.equals("/schemas/guids/" + guid(id))) {
                return new Reply(200, entries.get(id - 1));
            }
        }
        if (path.matches("/schemas/(ids|guids)/[^/]+")) {
            return Reply.error(40403, "Schema not found");
        }
        String[] parts = path.split("/", -1);
        if (path.matches("/subjects/[^/]+/versions")
                && exchange.getRequestMethod().equals("POST")) {
            return post(parts[2], JSON.readTree(request.body()));
        }
        if (path.matches("/subjects/[^/]+") && request.method().equals("POST")) {
            int id = entries.indexOf(JSON.readTree(request.body())) + 1;
            return subjects.getOrDefault(parts[2], List.of()).contains(id)
                    ? new Reply(200, Map.of("id", id))
                    : Reply.error(40403, "Schema not found");
        }
        if (path.matches("/subjects/[^/]+/versions/(\\d+|latest)")) {
            return version(parts[2], parts[4]);
        }
        return Reply.error(404, "HTTP 404 Not Found");
    }

    private Reply post(String subject, JsonNode entry) {
        List<Integer> versions = subjects.getOrDefault(subject, List.of());
        if (!versions.isEmpty() && entry.path("schemaType").asText("AVRO").equals("AVRO")) {
            Schema reader = new Schema.Parser().parse(entry.path("schema").asText());
            Schema writer = schema(versions.get(versions.size() - 1));
            if (SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                            .getType()
                    != SchemaCompatibility.SchemaCompatibilityType.COMPATIBLE) {
                return Reply.error(409, "The schema is incompatible with an earlier one");
            }
        }
        return new Reply(200, Map.of("id", register(subject, entry)));
    }

    private Reply version(String subject, String name) {
        List<Integer> versions = subjects.getOrDefault(subject, List.of());
        int version = name.equals("latest") ? versions.size() : Integer.parseInt(name);
        if (version < 1 || version > versions.size()) {
            return versions.isEmpty()
                    ? Reply.error(40401, "Subject not found")
                    : Reply.error(40402, "Version not found");
        }
        int id = versions.get(version - 1);
        ObjectNode entry = entries.get(id - 1).deepCopy();
        return new Reply(
                200, entry.put("subject", subject).put("version", version).put("id", id));
    }
}
