package dev.kith.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Settings;
import dev.kith.formats.registry.HostNames;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;

/** Asks a running service over HTTP. */
final class ServiceClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(60);
    private static final int POLL_MILLIS = 250;
    private static final int BAD_REQUEST = 400;
    private static final int UNAUTHORIZED = 401;
    private static final int UNAVAILABLE = 503;

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();
    private final String base;
    private final Optional<String> token;

    ServiceClient(Configuration config) {
        base = "http://" + config.get(Settings.HTTP).reachable();
        token = config.find(Settings.API_TOKEN);
    }

    /** Text as the value of a parameter. */
    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    JsonNode get(String path) throws InterruptedException {
        return read(exchange("GET", path));
    }

    void post(String path) throws InterruptedException {
        read(exchange("POST", path));
    }

    JsonNode stats() throws InterruptedException {
        return get("/v1/stats");
    }

    /** The first stats that meet the condition. A service that is restoring is waited for; one that is gone is not. */
    JsonNode awaitStats(Predicate<JsonNode> condition) throws InterruptedException {
        while (true) {
            HttpResponse<String> response = exchange("GET", "/v1/stats");
            if (response.statusCode() != UNAVAILABLE) {
                JsonNode stats = read(response);
                if (condition.test(stats)) {
                    return stats;
                }
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    private HttpResponse<String> exchange(String method, String path) throws InterruptedException {
        try {
            HttpRequest.Builder request = HttpRequest.newBuilder(HostNames.reachable(base + path))
                    .method(method, BodyPublishers.noBody())
                    .timeout(ANSWER_TIMEOUT);
            token.ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
            return client.send(request.build(), BodyHandlers.ofString());
        } catch (IllegalArgumentException e) {
            throw CommandException.wrongUsage("--http does not name a valid host in " + base);
        } catch (ConnectException | HttpTimeoutException | UnknownHostException e) {
            throw CommandException.failed(
                    "no service answers at " + base + "; start one with kith serve, or give its address with --http");
        } catch (IOException e) {
            throw CommandException.failed("the request to " + base + " failed: " + Failures.explain(e));
        }
    }

    private JsonNode read(HttpResponse<String> response) {
        int status = response.statusCode();
        if (status == UNAUTHORIZED) {
            throw CommandException.failed("the service at " + base
                    + (token.isPresent() ? " refuses this --api-token" : " needs --api-token"));
        }
        JsonNode body = parse(response.body());
        if (status / 100 == 2) {
            return body;
        }
        String detail = body.path("detail").asText(base + " answers with status " + status);
        throw status == BAD_REQUEST ? CommandException.wrongUsage(detail) : CommandException.failed(detail);
    }

    private JsonNode parse(String body) {
        try {
            return Json.MAPPER.readTree(body);
        } catch (JsonProcessingException e) {
            throw CommandException.failed("what answers at " + base + " is not Kith; check --http");
        }
    }
}
