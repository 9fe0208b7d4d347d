package dev.kith.formats.registry;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.formats.registry.Transport.Answer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Single requests to a registry, with its credentials. After a failure, the next goes to the next address. */
final class RegistryHttp {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";

    private final List<Endpoint> servers;
    private final Transport transport;
    private final Credentials credentials;
    private final AtomicInteger turn = new AtomicInteger();

    RegistryHttp(RegistrySettings settings) {
        this.servers = Arrays.stream(settings.url().split(",", -1))
                .map(url -> Endpoint.parse("schema-registry-url", url.strip().replaceAll("/+$", "")))
                .toList();
        this.transport = new Transport(settings);
        this.credentials = new Credentials(settings, transport);
    }

    static String subjectPath(String subject) {
        return "/subjects/" + encode(subject);
    }

    static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    Answer get(String path) {
        return send(url -> url + path, null);
    }

    /** Gets what another API of the same server has, whose address follows from the registry's. */
    Answer getBeside(UnaryOperator<String> address) {
        return send(address, null);
    }

    Answer post(String path, JsonNode body) {
        return send(url -> url + path, body.toString());
    }

    /** Has the next request go to the next address. */
    void moveOn() {
        turn.incrementAndGet();
    }

    /** The failure for an answer that is neither what was asked for nor a verdict on it. */
    RegistryUnavailableException unexpected(Answer answer) {
        return failure(
                answer,
                switch (answer.status()) {
                    case 401, 403 -> "refused Kith's credentials";
                    case 429 -> "is limiting Kith's requests";
                    default -> "gave no usable answer";
                });
    }

    RegistryUnavailableException failure(Answer answer, String what) {
        String message = nameOf(current()) + " " + what + " (HTTP " + answer.status() + ")";
        moveOn();
        return new RegistryUnavailableException(message, answer.status() == 403, answer.retryAfter());
    }

    private Answer send(UnaryOperator<String> address, @Nullable String body) {
        Endpoint server = current();
        Map<String, String> headers = credentials.headers(server);
        headers.put("Accept", MEDIA_TYPE + ", application/json");
        if (body != null) {
            headers.put("Content-Type", MEDIA_TYPE);
        }
        try {
            Answer answer = transport.send(nameOf(server), address.apply(server.url()), headers, body);
            if (answer.status() == 401) {
                credentials.refused();
            }
            return answer;
        } catch (RegistryUnavailableException e) {
            moveOn();
            throw e;
        }
    }

    private Endpoint current() {
        return servers.get(Math.floorMod(turn.get(), servers.size()));
    }

    private static String nameOf(Endpoint server) {
        return "the schema registry at " + server;
    }
}
