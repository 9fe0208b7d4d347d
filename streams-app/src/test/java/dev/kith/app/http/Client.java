package dev.kith.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kith.engine.report.Neighbor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;

/** Calls one server. Every reply is checked against the OpenAPI description on its way to the test. */
record Client(String url, String token) {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final ObjectMapper JSON = new ObjectMapper();

    record Reply(HttpResponse<String> response) {
        int status() {
            return response.statusCode();
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        String text() {
            assertThat(status()).as(response.body()).isBetween(200, 299);
            return response.body();
        }

        JsonNode json() {
            return parse(text());
        }

        List<Neighbor> neighbors() {
            return json().get("neighbors")
                    .valueStream()
                    .map(entry -> new Neighbor(
                            entry.get("id").asText(), entry.get("similarity").asDouble()))
                    .toList();
        }

        /** The detail of the problem, which must have this status. */
        String problem(int expected) {
            assertThat(status()).as(response.body()).isEqualTo(expected);
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            assertThat(header("Retry-After")).isEqualTo(expected == 503 ? "1" : "");
            assertThat(parse(response.body()).get("status").asInt()).isEqualTo(expected);
            return parse(response.body()).get("detail").asText();
        }
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The path of a node. */
    static String node(String id) {
        return "/v1/nodes/" + URLEncoder.encode(id, UTF_8).replace("+", "%20");
    }

    Reply get(String target, String... headers) {
        return send("GET", target, HttpRequest.BodyPublishers.noBody(), headers);
    }

    Reply post(String target, String body, String... headers) {
        return send("POST", target, HttpRequest.BodyPublishers.ofString(body), headers);
    }

    Reply send(String method, String target, HttpRequest.BodyPublisher body, String... headers) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url + target)).method(method, body);
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        try {
            Reply reply = new Reply(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()));
            Description.check(reply);
            return reply;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The whole response to a request that the JDK's client would refuse to send. */
    String raw(String requestLine, String... headers) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), URI.create(url).getPort())) {
            String head = requestLine + " HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers);
            socket.getOutputStream().write((head + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
