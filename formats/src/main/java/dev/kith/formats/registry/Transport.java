package dev.kith.formats.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** Single HTTP requests that are answered in JSON, with the registry's TLS settings and a time limit. */
final class Transport {
    /** Well under a transaction's timeout, as a stream thread may wait for the answer. */
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private static final long LONGEST_RETRY_SECONDS = 60;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient client;

    /** The body is a missing node unless it is JSON. */
    record Answer(int status, String text, JsonNode body, Duration retryAfter) {}

    /** Kafka's own factory reads the stores, so the options and the file types are those of its clients. */
    Transport(RegistrySettings settings) {
        Map<String, String> ssl = new HashMap<>();
        settings.kafka().forEach((name, value) -> {
            if (name.startsWith(RegistrySettings.PREFIX + "ssl.")) {
                ssl.put(name.substring(RegistrySettings.PREFIX.length()), value);
            }
        });
        HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
        if (!ssl.isEmpty()) {
            try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
                factory.configure(new ConfigDef().withClientSslSupport().parse(ssl));
                builder.sslContext(factory.sslContext());
            } catch (KafkaException e) {
                throw new IllegalArgumentException(
                        "the schema.registry.ssl settings do not work: " + e.getMessage(), e);
            }
        }
        client = builder.build();
    }

    /**
     * Gets the URL, or posts to it if there is a body.
     *
     * @param server how a {@link RegistryUnavailableException} names who gave no answer
     */
    Answer send(String server, String url, Map<String, String> headers, @Nullable String body) {
        HttpRequest.Builder request;
        try {
            request = HttpRequest.newBuilder(HostNames.reachable(url));
        } catch (UnknownHostException e) {
            throw new RegistryUnavailableException(server + " cannot be reached (unknown host)", e);
        }
        headers.forEach(request::header);
        if (body != null) {
            request.POST(HttpRequest.BodyPublishers.ofString(body));
        }
        CompletableFuture<HttpResponse<String>> exchange =
                client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(StandardCharsets.UTF_8));
        try {
            HttpResponse<String> response = exchange.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(response.statusCode(), response.body(), parse(response.body()), retryAfter(response));
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            String detail = cause instanceof ConnectException ? "no connection" : cause.getMessage();
            throw new RegistryUnavailableException(server + " cannot be reached (" + detail + ")", cause);
        } catch (TimeoutException e) {
            throw new RegistryUnavailableException(server + " did not answer within " + TIMEOUT.toSeconds() + " s", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RegistryUnavailableException(server + " was not waited for", e);
        } finally {
            exchange.cancel(true);
        }
    }

    private static Duration retryAfter(HttpResponse<?> response) {
        return response.headers()
                .firstValue("Retry-After")
                .filter(seconds -> seconds.matches("\\d{1,9}"))
                .map(seconds -> Duration.ofSeconds(Math.min(LONGEST_RETRY_SECONDS, Long.parseLong(seconds))))
                .orElse(Duration.ZERO);
    }

    private static JsonNode parse(String body) {
        try {
            return JSON.readTree(body);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }
}
