package dev.kith.bench.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A running {@code kith serve}. */
public final class KithProcess {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int TIMEOUT_MILLIS = 60_000;

    /** What Kafka Streams, its consumer and Kith log when a thread loses its transaction or its tasks. */
    private static final Pattern FENCED = Pattern.compile(
            "thread is being fenced|are corrupted|poll timeout has expired|Going back to the last commit");

    private final Daemon daemon;
    private final int port;

    KithProcess(Daemon daemon, int port) {
        this.daemon = daemon;
        this.port = port;
    }

    public KithProcess awaitReady() throws IOException {
        daemon.await(() -> !call("GET", "/health/ready").isMissingNode());
        return this;
    }

    /** Returns the stats from then. */
    public JsonNode awaitSettled() throws IOException {
        daemon.await(() -> stats().path("settled").asBoolean());
        return stats();
    }

    /** A missing node while the instance has no answer. */
    public JsonNode stats() throws IOException {
        return call("GET", "/v1/stats");
    }

    /** A missing node if the node is unknown or the instance has no answer. */
    public JsonNode neighbors(int node) throws IOException {
        return call("GET", "/v1/nodes/" + node + "/neighbors");
    }

    /** NaN while the instance has no answer. */
    public double gauge(String name) throws IOException {
        Matcher line = Pattern.compile("(?m)^" + name + "(\\{.*})? (\\S+)$").matcher(text("GET", "/metrics"));
        return line.find() ? Double.parseDouble(line.group(2)) : Double.NaN;
    }

    public double peakResidentBytes() throws IOException {
        return daemon.peakResidentBytes();
    }

    public void recompute() throws IOException {
        if (call("POST", "/v1/recompute").isMissingNode()) {
            throw new IOException("the instance did not start a recompute");
        }
    }

    /** Libraries log this only under {@code --log-level=debug}. */
    public int timesFenced() throws IOException {
        return (int) FENCED.matcher(daemon.log()).results().count();
    }

    /** Sends SIGTERM, and waits for the end. */
    public void stop() {
        daemon.stop();
    }

    public void kill() {
        daemon.close();
    }

    public void await(Daemon.Condition condition) throws IOException {
        daemon.await(condition);
    }

    Daemon daemon() {
        return daemon;
    }

    private JsonNode call(String method, String path) throws IOException {
        return JSON.readTree(text(method, path));
    }

    /** Empty without an answer. This client blocks, so it adds no hand-over between threads to a query's time. */
    private String text(String method, String path) throws IOException {
        HttpURLConnection connection = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
        connection.setRequestMethod(method);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        boolean ok;
        try {
            ok = connection.getResponseCode() < HttpURLConnection.HTTP_BAD_REQUEST;
        } catch (ConnectException notListeningYet) {
            return "";
        }
        try (InputStream body = ok ? connection.getInputStream() : connection.getErrorStream()) {
            byte[] bytes = body.readAllBytes();
            return ok ? new String(bytes, UTF_8) : "";
        }
    }
}
