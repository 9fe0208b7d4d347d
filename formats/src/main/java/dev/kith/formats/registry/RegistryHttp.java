package dev.kith.formats.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** Single requests to a registry, with its credentials and TLS. After a failure, the next goes to the next address. */
final class RegistryHttp {
    /** Well under a transaction's timeout, as a stream thread waits for the answer. */
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private static final String PREFIX = "schema.registry.";
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<Server> servers;
    private final HttpClient client;
    private final AtomicInteger failures = new AtomicInteger();

    /** An address without its credentials, so that messages can show it. */
    private record Server(String address, @Nullable String authorization) {}

    /** The body is a missing node unless it is JSON. */
    record Answer(int status, JsonNode body) {}

    RegistryHttp(RegistrySettings settings) {
        this.servers = Arrays.stream(settings.url().split(",", -1))
                .map(url -> server(url.strip(), settings.kafka()))
                .toList();
        this.client = client(settings.kafka());
    }

    /** Gets the path, or posts to it if there is a body. */
    Answer send(String path, @Nullable JsonNode body) {
        Server server = current();
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.address() + path))
                .header("Accept", MEDIA_TYPE + ", application/json");
        if (server.authorization() != null) {
            request.header("Authorization", server.authorization());
        }
        if (body != null) {
            request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(body.toString()));
        }
        CompletableFuture<HttpResponse<byte[]>> exchange =
                client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response = exchange.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(response.statusCode(), parse(response.body()));
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            String detail = cause instanceof ConnectException ? "no connection" : cause.getMessage();
            throw unavailable("cannot be reached (" + detail + ")", cause);
        } catch (TimeoutException e) {
            throw unavailable("did not answer within " + TIMEOUT.toSeconds() + " s", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable("was not waited for", e);
        } finally {
            exchange.cancel(true);
        }
    }

    /** The failure for an answer that is neither what was asked for nor a verdict on it. */
    RegistryUnavailableException unexpected(Answer answer) {
        boolean denied = answer.status() == 401 || answer.status() == 403;
        String what = denied ? "refused Kith's credentials" : "gave no usable answer";
        return unavailable(what + " (HTTP " + answer.status() + ")", null);
    }

    private RegistryUnavailableException unavailable(String what, @Nullable Throwable cause) {
        String address = current().address();
        failures.incrementAndGet();
        return new RegistryUnavailableException("the schema registry at " + address + " " + what, cause);
    }

    private Server current() {
        return servers.get(Math.floorMod(failures.get(), servers.size()));
    }

    private static JsonNode parse(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    private static Server server(String url, Map<String, String> kafka) {
        String refusal = "schema-registry-url must be an http:// or https:// address, with any special characters"
                + " in a password percent-encoded";
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(refusal); // without the cause, which quotes the password
        }
        if (uri.getHost() == null || !List.of("http", "https").contains(String.valueOf(uri.getScheme()))) {
            throw new IllegalArgumentException(refusal);
        }
        String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
        String address = uri.getScheme() + "://" + uri.getHost() + port
                + uri.getRawPath().replaceAll("/+$", "");
        String user = uri.getUserInfo() != null ? uri.getUserInfo() : option(kafka, "basic.auth.user.info");
        if (user != null) {
            return new Server(
                    address, "Basic " + Base64.getEncoder().encodeToString(user.getBytes(StandardCharsets.UTF_8)));
        }
        String token = option(kafka, "bearer.auth.token");
        if (token != null && !token.matches("\\p{Graph}+")) {
            throw new IllegalArgumentException("bearer.auth.token may hold only visible ASCII characters");
        }
        return new Server(address, token == null ? null : "Bearer " + token);
    }

    private static @Nullable String option(Map<String, String> kafka, String name) {
        return kafka.getOrDefault(PREFIX + name, kafka.get(name));
    }

    /** Kafka's own factory reads the stores, so the options and the file types are those of its clients. */
    private static HttpClient client(Map<String, String> kafka) {
        Map<String, String> ssl = new HashMap<>();
        kafka.forEach((name, value) -> {
            if (name.startsWith(PREFIX + "ssl.")) {
                ssl.put(name.substring(PREFIX.length()), value);
            }
        });
        HttpClient.Builder client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
        if (!ssl.isEmpty()) {
            try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
                factory.configure(new ConfigDef().withClientSslSupport().parse(ssl));
                client.sslContext(factory.sslContext());
            } catch (KafkaException e) {
                throw new IllegalArgumentException(
                        "the schema.registry.ssl settings do not work: " + e.getMessage(), e);
            }
        }
        return client.build();
    }
}
