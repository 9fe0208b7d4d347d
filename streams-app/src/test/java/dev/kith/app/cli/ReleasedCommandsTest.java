package dev.kith.app.cli;

import static dev.kith.app.cli.Run.PEOPLE;
import static dev.kith.app.cli.Run.kith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.kith.app.Released;
import dev.kith.app.settings.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A script that was written for a release keeps working. */
class ReleasedCommandsTest {
    private static final String ALICE = PEOPLE + " --node-properties films:JACCARD --top-k 1 --source-nodes alice";

    static List<String> commandLines() throws IOException {
        return Released.lines("commands.txt");
    }

    @ParameterizedTest
    @MethodSource("commandLines")
    void aCommandLineIsStillTaken(String line) {
        assertThatNoException().isThrownBy(() -> commandLine().parseArgs(line.split(" ", -1)));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/release/settings.txt", delimiter = '|')
    void aSettingKeepsItsDefaultAndItsValuesAsFlagVariableAndKey(
            String name, String fallback, String values, @TempDir Path folder) throws IOException {
        String variable = "KITH_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
        Path file = folder.resolve("kith.properties");

        if (fallback != null) {
            assertThat(settings(Map.of()).get(name)).hasToString(fallback);
        }
        for (String value : values.split(" ", -1)) {
            Files.writeString(file, name + "=" + value);
            Object flagged = settings(Map.of(), "--" + name + "=" + value).get(name);

            assertThat(flagged).isNotNull();
            assertThat(settings(Map.of(variable, value))).containsEntry(name, flagged);
            assertThat(settings(Map.of(), "--config=" + file)).containsEntry(name, flagged);
        }
    }

    @Test
    void kafkasPropertiesAndTheFileHaveTheirOwnFlagsAndVariables(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("kith.properties"), "kafka.security.protocol=SSL");

        assertThat(List.of(
                        settings(Map.of(), "--kafka=security.protocol=SSL"),
                        settings(Map.of("KITH_KAFKA_SECURITY_PROTOCOL", "SSL")),
                        settings(Map.of("KITH_CONFIG", file.toString()))))
                .allSatisfy(settings -> assertThat(settings).containsEntry("kafka.security.protocol", "SSL"));
    }

    @Test
    void exitStatusesKeepTheirMeanings() throws IOException {
        assertThat(kith("build " + ALICE).status()).isZero();
        assertThat(kith("stats --http 127.0.0.1:" + Program.freePort()).status())
                .isEqualTo(1);
        assertThat(kith("build " + ALICE + " --no-such-flag").status()).isEqualTo(2);
        assertThat(kith("build " + ALICE + " --top-k 0").status()).isEqualTo(2);
        assertThat(Run.piped(
                                "{\"id\": 1, \"v\": [1]}\n{\"id\": 2, \"v\": [1, 2]}",
                                "build - --node-properties v:COSINE")
                        .status())
                .isEqualTo(2);
    }

    /** With this flag, the JVM ends with status 3. */
    @ParameterizedTest
    @ValueSource(strings = {"serve", "demo"})
    void aServiceThatRunsOutOfHeapEndsAtOnce(String command, @TempDir Path jdk) throws Exception {
        Path java = Files.writeString(Files.createDirectory(jdk.resolve("bin")).resolve("java"), "#!/bin/sh\necho $*");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        String launcher =
                Program.CHECKOUT.resolve("streams-app/src/release/bin/kith").toString();

        assertThat(Program.run(jdk, Map.of("JAVA_HOME", jdk.toString()), "sh", launcher, command))
                .contains(" -XX:+ExitOnOutOfMemoryError ");
    }

    @Test
    void resultsKeepTheirColumnsAndFields() throws IOException {
        assertThat(kith("build " + ALICE).result()).isEqualTo("node1,node2,similarity\nalice,carol,0.5\n");
        assertThat(kith("replay " + ALICE + " --format jsonl").result())
                .isEqualTo("{\"node1\":\"alice\",\"node2\":\"carol\",\"similarity\":0.5}\n");
        assertThat(kith("estimate --nodes 5 --dimensions v=2").json().fieldNames())
                .toIterable()
                .contains("nodeCount", "shards", "bytesMin", "bytesMax", "requiredMemory")
                .contains("bytesPerShardMin", "bytesPerShardMax", "requiredMemoryPerShard")
                .contains("diskBytesMin", "diskBytesMax", "requiredDisk");
    }

    @Test
    void topicsKeepTheirNames() throws IOException {
        Run topics = kith("topics --json --node-properties v:COSINE --dimensions v=2 --shards 2");

        assertThat(topics.json().get("topics").findValuesAsText("name"))
                .contains("profiles", "profiles-rejected", "neighbors")
                .contains("kith-manifest", "kith-routed-1", "kith-exchange-1", "kith-graph-1-changelog");
    }

    /** What {@code serve} would run with, as its stats show it. */
    private static Map<String, Object> settings(Map<String, String> environment, String... flags) {
        String[] line = Stream.concat(Stream.of("serve"), Stream.of(flags)).toArray(String[]::new);
        CommandSpec serve = commandLine().parseArgs(line).subcommand().commandSpec();
        return SettingFlags.read(serve, environment).describe(List.of(Setting.Group.values()));
    }

    private static CommandLine commandLine() {
        return Kith.commandLine(new Console(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                new PrintWriter(Writer.nullWriter()),
                Map.of(),
                false,
                false,
                new Stop(/* followsSignals= */ false)));
    }
}
