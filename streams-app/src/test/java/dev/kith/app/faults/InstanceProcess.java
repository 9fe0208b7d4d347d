package dev.kith.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kith.app.cli.Program;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;

/** A {@code kith serve} with a folder of its own. Like a rescheduled container, it has a new address at each start. */
final class InstanceProcess {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Path folder;
    private final String jvm;
    private final List<String> flags;
    private Program program;
    private int port;

    InstanceProcess(Path folder, String jvm, List<String> flags) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.jvm = jvm;
        this.flags = flags;
    }

    void start() throws IOException {
        port = Program.freePort();
        List<String> command =
                new ArrayList<>(List.of(Program.KITH, "serve", "--state-dir", "state", "--http", "127.0.0.1:" + port));
        command.addAll(flags);
        program = Program.start(folder, Map.of("JAVA_OPTS", jvm), command.toArray(String[]::new));
    }

    void kill() {
        if (program != null) {
            program.close();
        }
    }

    void stop() throws IOException, InterruptedException {
        assertThat(program.terminate()).as(program.output()).isZero();
    }

    void signal(String name) throws IOException, InterruptedException {
        program.signal(name);
    }

    long pid() {
        return program.pid();
    }

    Path state() {
        return folder.resolve("state");
    }

    void deleteState() throws IOException {
        assertThat(state()).isNotEmptyDirectory();
        Utils.delete(state().toFile());
    }

    /** No fault may make an instance give up. */
    void assertAlive() throws IOException {
        assertThat(program.isAlive())
                .as("%s is running:%n%s", this, program.output())
                .isTrue();
    }

    /** The body of a successful answer; any other throws, like a refused connection. */
    String text(String method, String path) throws IOException, InterruptedException {
        HttpResponse<String> response = send(method, path);
        if (response.statusCode() / 100 != 2) {
            throw new IOException(this + " answered " + path + " with " + response.body());
        }
        return response.body();
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        return JSON.readTree(text("GET", path));
    }

    int status(String path) throws IOException, InterruptedException {
        return send("GET", path).statusCode();
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }

    private HttpResponse<String> send(String method, String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .timeout(Duration.ofMinutes(1))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    }
}
