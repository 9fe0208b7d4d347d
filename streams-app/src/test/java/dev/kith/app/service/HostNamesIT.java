package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.cli.Kith;
import dev.kith.app.cli.Program;
import dev.kith.formats.registry.TestRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compose files often name their services with an underscore. A hosts file puts those names on loopback here. */
@Tag("faults")
class HostNamesIT extends OnSharedBroker {
    @TempDir
    private Path folder;

    @Test
    void theRegistryAnotherInstanceAndTheCommandLineAreReachedUnderNamesWithAnUnderscore() throws Exception {
        Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost schema_registry kith_a kith_b\n");
        int portOfA = Program.freePort();
        int portOfB = Program.freePort();
        try (TestRegistry registry = TestRegistry.start()) {
            int schemaId = registry.register(app.input + "-value", AvroPoints.SCHEMA);
            registry.requireAuthorization("Basic a2l0aDpwQHNz");
            String url = registry.url().replace("127.0.0.1", "kith:p%40ss@schema_registry");
            app.createTopic(app.input, 1, Map.of());
            app.write(List.of(
                    AvroPoints.record(app.input, schemaId, "near", 0, 0),
                    AvroPoints.record(app.input, schemaId, "far", 3, 0)));
            try (Program a = serve("kith_a", portOfA, url);
                    Program b = serve("kith_b", portOfB, url)) {
                a.awaitOutput("Kith is ready");
                b.awaitOutput("Kith is ready");

                // The only shard is on one of the two, so the other has to call it.
                for (String address : List.of("kith_a:" + portOfA, "kith_b:" + portOfB)) {
                    patiently().untilAsserted(() -> {
                        try (Program client = kith("neighbors near --http " + address)) {
                            client.awaitExit();
                            assertThat(client.output()).contains("\"far\"", "0.25");
                        }
                    });
                }
            }
        }
    }

    private Program serve(String host, int port, String registry) throws IOException {
        return kith(
                ("serve --node-properties at:EUCLIDEAN --dimensions at=2 --http 127.0.0.1:%d --advertised-http %s:%d"
                                + " --state-dir %s --schema-registry-url %s --bootstrap-servers %s --application-id %s"
                                + " --input-topic %s --output-topic %s --rejected-topic %s")
                        .formatted(
                                port,
                                host,
                                port,
                                host,
                                registry,
                                app.cluster(),
                                app.id,
                                app.input,
                                app.output.topic(),
                                app.rejected));
    }

    private Program kith(String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djdk.net.hosts.file=hosts",
                Kith.class.getName()));
        command.addAll(List.of(arguments.split(" ", -1)));
        return Program.start(
                folder,
                Map.of("CLASSPATH", System.getProperty("java.class.path"), "JDK_JAVA_OPTIONS", Program.QUICK_JVM),
                command.toArray(String[]::new));
    }
}
