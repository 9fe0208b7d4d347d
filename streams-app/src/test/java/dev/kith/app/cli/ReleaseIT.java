package dev.kith.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked into a path with spaces and called through a link. */
class ReleaseIT {
    private static final String VERSION = System.getProperty("kith.version");

    @TempDir
    static Path home;

    @TempDir
    Path folder;

    private static String kith;

    @BeforeAll
    static void unpack() throws Exception {
        Path programs = Files.createDirectory(home.resolve("my programs"));
        Path archive = Program.IMAGE.resolveSibling("kith-" + VERSION + ".tar.gz");
        Program.run(programs, Map.of(), "tar", "-xzf", archive.toString());
        kith = Files.createSymbolicLink(home.resolve("kith"), Path.of("my programs/kith-" + VERSION + "/bin/kith"))
                .toString();
    }

    @Test
    void itBringsTheAlertRules() {
        assertThat(home.resolve("my programs/kith-" + VERSION + "/monitoring/alerts.yml"))
                .hasSameTextualContentAs(Program.CHECKOUT.resolve("monitoring/alerts.yml"));
    }

    @Test
    void itNamesItsVersionAndNothingElse() throws Exception {
        assertThat(Program.run(folder, Map.of(), kith, "--version")).isEqualTo("kith " + VERSION + "\n");
    }

    @Test
    void javaOptsChoosesTheCollectorAndTheHeap() throws Exception {
        Map<String, String> own = Map.of("JAVA_OPTS", "-XX:+UseSerialGC -Xmx64m -XX:+PrintCommandLineFlags");

        assertThat(Program.run(folder, own, kith, "build", "/dev/null", "--node-properties", "age"))
                .contains("+UseSerialGC", "MaxHeapSize=" + (64 << 20))
                .doesNotContain("UseParallelGC");
    }

    @Test
    void anOldJavaIsOneSentence() throws Exception {
        Path java =
                Files.createFile(Files.createDirectory(folder.resolve("bin")).resolve("java"));
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n");

        try (Program old = Program.start(folder, Map.of("JAVA_HOME", folder.toString()), kith, "--version")) {
            assertThat(old.awaitExit()).isEqualTo(1);
            assertThat(old.output()).hasLineCount(1).contains("Java 17 or later", "11.0.2");
        }
    }

    @Test
    void aGraphThatCannotFitTheHeapIsRefusedWithTheEstimateOfTheWholeFile() throws Exception {
        Files.writeString(folder.resolve("big.jsonl"), FileCommandsTest.vectors(20_000, 500));

        try (Program build = Program.start(
                folder, Map.of("JAVA_OPTS", "-Xmx32m"), kith, "build", "big.jsonl", "--node-properties", "v:COSINE")) {
            assertThat(build.awaitExit()).isEqualTo(1);
            assertThat(build.output())
                    .hasLineCount(1)
                    .contains("does not fit the heap", "20000 nodes", " MiB ... ", "-Xmx", "--memory-budget");
        }
    }

    @Test
    void theDemoShowsUpdatesAnswersClientsAndStopsCleanly() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Map<String, String> variables =
                Map.of("JAVA_OPTS", Program.QUICK_JVM + " -Djava.io.tmpdir=" + temporary, "KITH_API_TOKEN", "hunter2");
        try (Program demo = Program.start(folder, variables, kith, "demo", "--http", "0", "--embedded-port", "0")) {
            MatchResult addresses = demo.awaitOutput("Explorer: (\\S+)\nKafka: +(\\S+)\n");
            demo.awaitOutput(".+: \\+ .+ \\(0\\.\\d\\d\\), - .+\n");
            String service = " --http " + addresses.group(1);
            String token = " --api-token hunter2";

            assertThat(Run.kith("stats" + service + token).result())
                    .contains("nodeCount")
                    .doesNotContain("hunter2");
            assertThat(Run.kith("stats" + service).sentence(1)).contains("needs --api-token");
            assertThat(Run.kith("neighbors @no/such?node" + service + token).sentence(1))
                    .contains("@no/such?node");
            assertThat(Run.kith("neighbors x --direction up" + service + token).sentence(2))
                    .contains("direction");
            assertThat(Run.kith("tail --limit 1 --bootstrap-servers " + addresses.group(2))
                            .json()
                            .has("neighbors"))
                    .isTrue();

            assertThat(demo.terminate()).isZero();
            assertThat(demo.output()).doesNotContain("ERROR", "WARN", "hunter2");
            assertThat(temporary).isEmptyDirectory();
            assertThat(Run.kith("stats" + service).sentence(1)).contains("no service answers");
        }
    }

    @Test
    void aTakenPortIsOneSentence() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String serve = "serve --node-properties age --embedded " + folder;
            String port = Integer.toString(taken.getLocalPort());

            assertThat(Run.kith(serve + " --embedded-port 0 --http " + port).sentence(1))
                    .contains(port);
            assertThat(Run.kith(serve + " --http 0 --embedded-port " + port).sentence(1))
                    .contains(port);
        }
    }

    @Test
    void anUnreachableBrokerIsOneSentence() throws Exception {
        String nobody = "127.0.0.1:" + Program.freePort();
        Map<String, String> variables = Map.of("KITH_BOOTSTRAP_SERVERS", nobody, "KITH_NODE_PROPERTIES", "age");
        try (Program serve = Program.start(folder, variables, kith, "serve", "--http", "0");
                Program tail = Program.start(folder, variables, kith, "tail")) {
            for (Program program : new Program[] {serve, tail}) {
                assertThat(program.awaitExit()).isEqualTo(1);
                assertThat(program.output())
                        .hasLineCount(1)
                        .startsWith("kith: ")
                        .contains(nobody);
            }
        }
    }
}
