package dev.kith.app.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kith.app.broker.TestBroker;
import dev.kith.app.cli.Program;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One connector and the Kith that reads it, as the guide sets them up but for their names and ports. */
final class Variant implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    final boolean fullIdentity;
    private final boolean flattened;
    private final String name;
    private final Path folder;
    private final String http = "127.0.0.1:" + Program.freePort();
    private final List<Program> runs = new ArrayList<>();

    Variant(boolean fullIdentity, boolean flattened, Path parent) throws IOException {
        this.fullIdentity = fullIdentity;
        this.flattened = flattened;
        this.name = TestBroker.unique(database(fullIdentity) + (flattened ? "-flat" : ""))
                .replace('-', '_');
        this.folder = Files.createDirectory(parent.resolve(name));
    }

    static String database(boolean fullIdentity) {
        return fullIdentity ? "full_identity" : "default_identity";
    }

    Path writeConnector(int databasePort) throws IOException {
        String settings = Guide.block("# connector.properties")
                + (flattened ? Guide.block("# added to connector.properties") : "");
        return Files.writeString(
                folder.resolve("connector.properties"),
                settings.replace("dbname=shop", "dbname=" + database(fullIdentity))
                        .replace("=shop", "=" + name)
                        .replace("5432", Integer.toString(databasePort)));
    }

    /** Half of the variants have shards. */
    void startKith() throws IOException {
        String settings = Guide.block("# kith.properties")
                + (flattened && fullIdentity ? Guide.block("# added to kith.properties") : "");
        Files.writeString(
                folder.resolve("kith.properties"),
                settings.replace("shop.", name + ".").replace("127.0.0.1:9092", TestBroker.bootstrapServers()));
        Map<String, String> apart = Map.of(
                "KITH_HTTP",
                http,
                "KITH_APPLICATION_ID",
                name,
                "KITH_OUTPUT_TOPIC",
                name + "_neighbors",
                "KITH_REJECTED_TOPIC",
                name + "_rejected",
                "KITH_SHARDS",
                flattened == fullIdentity ? "2" : "1");
        List<String> command = new ArrayList<>(Postgres.TIME_LIMIT);
        command.addAll(List.of(Program.KITH, "serve", "--config", "kith.properties"));
        runs.add(Program.start(folder, apart, command.toArray(String[]::new)));
    }

    void awaitKith() throws IOException {
        runs.get(runs.size() - 1).awaitOutput("Kith is ready");
    }

    void stopKith() throws IOException, InterruptedException {
        assertThat(runs.get(runs.size() - 1).terminate()).as(log()).isZero();
    }

    String log() throws IOException {
        StringBuilder log = new StringBuilder();
        for (Program run : runs) {
            log.append(run.output());
        }
        return log.toString();
    }

    /** Missing for an unknown node. */
    JsonNode get(String path) throws IOException, InterruptedException {
        HttpResponse<String> response = request(path);
        return response.statusCode() == 200 ? JSON.readTree(response.body()) : JSON.missingNode();
    }

    List<String> edges() throws IOException, InterruptedException {
        return request("/v1/edges").body().lines().skip(1).toList();
    }

    private HttpResponse<String> request(String path) throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create("http://" + http + path)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() {
        runs.forEach(Program::close);
    }

    @Override
    public String toString() {
        return name;
    }
}
