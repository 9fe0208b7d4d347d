package dev.kith.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.formats.registry.TestRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the programs in {@code examples/} against a service and a real broker. */
class ExamplesIT {
    private static final String READY = "Kith is ready .* on (\\S+)\\.\n";

    @TempDir
    Path folder;

    @Test
    void javaProducesProfileEventsAndDecodesTheLists() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String jars = Program.IMAGE + "/lib/*";
        try (Program kith = serve(Map.of())) {
            String brokers = kith.awaitOutput(READY).group(1);

            assertThat(Program.run(folder, Map.of(), java, "-cp", jars, example("java/ProduceProfiles.java"), brokers))
                    .isEqualTo("sent frank\nsent grace\n");
            try (Program consumer = Program.start(
                    folder, Map.of(), java, "-cp", jars, example("java/ConsumeNeighbors.java"), brokers)) {
                consumer.awaitOutput("frank: grace\n");
                Run.piped("{\"id\": \"grace\", \"_op\": \"delete\"}", "send - --bootstrap-servers " + brokers)
                        .result();
                consumer.awaitOutput("grace: deleted\n");
            }
            assertThat(Run.piped("{\"id\": 1}\n{oops\n", "send - --bootstrap-servers " + brokers)
                            .sentence(2))
                    .containsOnlyOnce("Unexpected character")
                    .endsWith("sent 1 event before it.");
        }
    }

    @Test
    @Tag("python")
    void pythonProducesItsOwnAvroRecordsAndDecodesTheLists() throws Exception {
        String python = System.getProperty("kith.python", "python3");
        try (TestRegistry registry = TestRegistry.start();
                Program kith = serve(Map.of("KITH_SCHEMA_REGISTRY_URL", registry.url()))) {
            String brokers = kith.awaitOutput(READY).group(1);

            assertThat(Program.run(
                            folder, Map.of(), python, example("python/produce_profiles.py"), brokers, registry.url()))
                    .contains("sent heidi", "sent ivan");
            try (Program consumer = Program.start(
                    folder, Map.of(), python, example("python/consume_neighbors.py"), brokers, registry.url())) {
                // The mean of a cosine score of 0.997 and a Jaccard score of 2/3.
                consumer.awaitOutput("heidi: ivan 0\\.83\n");
            }
            assertThat(Run.kith("tail heidi --exit --bootstrap-servers " + brokers + " --schema-registry-url "
                                    + registry.url())
                            .result())
                    .contains("\"ivan\"");
        }
    }

    private Program serve(Map<String, String> variables) throws IOException {
        return Program.start(
                folder,
                variables,
                Program.KITH,
                "serve",
                "--embedded=data",
                "--embedded-port=0",
                "--http=0",
                "--node-properties=taste:COSINE,films:JACCARD");
    }

    private static String example(String name) {
        return Program.CHECKOUT.resolve("examples").resolve(name).toString();
    }
}
