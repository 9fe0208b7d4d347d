package dev.kith.app.cli;

import static dev.kith.app.cli.Run.PEOPLE;
import static dev.kith.app.cli.Run.kith;
import static dev.kith.app.cli.Run.piped;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.app.service.CapturedLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileCommandsTest {
    private static final String HEADER = "node1,node2,similarity";
    private static final String WITH_A_BAD_ROW = """
            {"id": "a", "age": 1}
            {"id": "b", "age": [1]}
            {"id": "c", "age": 2}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"build", "replay", "replay --batch-size 1", "replay --shards 3", "build --shards 3"})
    void theGraphShowsTheLastStateOfEachNode(String command) {
        String events = """
                {"id": "a", "age": 10}
                {"id": "b", "age": 11}
                {"id": "c", "age": 40}
                {"id": "d", "age": 13}
                {"id": "b", "_op": "delete"}
                {"id": "c", "_op": "patch", "age": 14}
                """;

        String graph = piped(events, command + " - --node-properties age:SCALAR --top-k 1")
                .result();

        assertThat(graph).startsWith(HEADER);
        assertThat(graph.lines().skip(1)).containsExactlyInAnyOrder("a,d,0.25", "c,d,0.5", "d,c,0.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"build", "replay"})
    void anExcludedNodeDecidesNothingAndJoinsWithoutTheValuesThatDoNotFit(String command) throws IOException {
        String events = """
                {"id": "first", "labels": ["Film"], "v": [1.0, 0.0, 0.0]}
                {"id": "a", "labels": ["Person"], "v": [1.0, 0.0]}
                {"id": "b", "labels": ["Person"], "v": [0.0, 1.0]}
                {"id": "later", "labels": ["Film"], "v": [1.0]}
                {"id": "first", "_op": "patch", "labels": ["Person"]}
                """;
        String flags = " - --node-properties v --node-labels Person";

        assertThat(piped(events, command + flags).result().lines())
                .containsExactlyInAnyOrder(HEADER, "a,b,0.5", "b,a,0.5");
        assertThat(piped(events, "estimate" + flags).json().get("nodeCount").asInt())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "jsonl"})
    void anIdsEscapeCodesReachAPipeButNeverATerminal(String format) throws IOException {
        Path file = Files.writeString(folder.resolve("ids.csv"), "id,age\na\033[2J,1\nb\u009b2J,2\n");
        String command = "build " + file + " --node-properties age --format " + format;

        assertThat(kith(command).result()).contains("b\u009b2J");
        assertThat(Run.onTerminal(command).result())
                .containsIgnoringCase("a\\u001b[2J")
                .contains("b\\u009b2J")
                .doesNotContain("\033", "\u009b");
    }

    @Test
    void aGraphWrittenAsParquetCanBeReadAgain() {
        Path graph = folder.resolve("graph.parquet");
        String ages = "id,age\na,1\nb,2\nc,9\n";
        piped(ages, "build - --node-properties age --top-k 1 --output " + graph).result();

        assertThat(kith("build " + graph + " --id-field node1 --node-properties node2")
                        .result()
                        .lines())
                .as("a and c both list b")
                .containsExactlyInAnyOrder(HEADER, "a,c,1.0", "c,a,1.0");
        assertThat(Run.onTerminal("build " + graph + " --node-properties x --format parquet")
                        .sentence(2))
                .contains("name a file with --output");
    }

    @Test
    void aGraphWithoutEdgesGetsAWarning() {
        try (CapturedLog log = new CapturedLog()) {
            piped("id,tags\na,x\nb,x\n", "build - --node-properties tags").result();
            assertThat(log.lines).noneMatch(line -> line.contains("no edges"));
            piped("id,tags\na,x\nb,y\n", "build - --node-properties tags").result();
            assertThat(log.lines).anyMatch(line -> line.contains("The graph has no edges"));
        }
    }

    @Test
    void anEmptyFileGivesAnEmptyGraph() {
        assertThat(piped("", "build - --node-properties age").result()).isEqualTo(HEADER + "\n");
    }

    @Test
    void aRepeatedListFlagAddsToTheListAndAnotherReplacesItsValue() {
        String flags = " --node-properties age --source-nodes alice --source-nodes bob --top-k 4 --top-k 1";

        assertThat(kith("build " + PEOPLE + flags).result().lines())
                .containsExactly(HEADER, "alice,carol,0.25", "bob,dave,0.25");
    }

    @Test
    void aBadRowStopsTheRunAndLeavesTheOldOutput() throws IOException {
        Path output = Files.writeString(folder.resolve("graph.csv"), "yesterday");

        Run run = piped(WITH_A_BAD_ROW, "build - --node-properties age:SCALAR --output " + output);

        assertThat(run.sentence(2)).contains("line 2", "age");
        assertThat(output).hasContent("yesterday");
    }

    @Test
    void aSkippedRowIsReportedAndCounted() throws IOException {
        Path output = folder.resolve("graph.jsonl");

        Run run = piped(
                WITH_A_BAD_ROW,
                "build - --node-properties age:SCALAR --skip-invalid --stats - --format jsonl --output " + output);

        JsonNode stats = run.json();
        assertThat(run.err()).hasLineCount(1).contains("line 2");
        assertThat(stats.get("eventsProcessed").asInt()).isEqualTo(2);
        assertThat(stats.get("eventsRejected").asInt()).isEqualTo(1);
        assertThat(stats.get("computeMillis").asLong())
                .isGreaterThanOrEqualTo(stats.at("/lastRecompute/computeMillis").asLong());
        assertThat(stats.at("/configuration/top-k").asInt()).isEqualTo(10);
        assertThat(Files.readAllLines(output)).hasSize(2).allMatch(line -> line.startsWith("{"));
    }

    @Test
    void anOutputThatCannotWorkIsRefusedBeforeTheWork() throws IOException {
        Path input = Files.copy(Path.of(PEOPLE), folder.resolve("people.jsonl"));
        String build = "build " + input + " --node-properties age ";

        assertThat(kith(build + "--output " + input).sentence(2)).contains("would overwrite");
        assertThat(kith(build + "--output " + folder).sentence(2)).contains("is a folder");
        assertThat(kith(build + "--stats " + folder.resolve("no/such")).sentence(2))
                .contains("does not exist");
        assertThat(input).hasSameTextualContentAs(Path.of(PEOPLE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"build", "replay"})
    void aSeedGivesTheSameOutputAtAnyConcurrency(String command) {
        String events = vectors(3000, 8);
        String line =
                command + " - --node-properties v:COSINE --initial-sampler uniform --random-seed 5 --concurrency ";

        assertThat(piped(events, line + 1).result())
                .isEqualTo(piped(events, line + 4).result());
    }

    @Test
    void aMemoryBudgetLeavesNoFilesBehind() {
        Run run = piped(
                vectors(3000, 256), "build - --node-properties v:COSINE --memory-budget 2m --state-dir " + folder);

        assertThat(run.result()).hasLineCount(1 + 3000 * 10);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void progressShowsOnlyOnATerminalAndIsClearedAway() {
        String line = "build " + PEOPLE + " --node-properties age:SCALAR";

        assertThat(kith(line).err()).isEmpty();
        assertThat(Run.onTerminal(line).err()).contains("Reading", "Computing").endsWith("\033[K\r");
    }

    @Test
    void theEstimateFollowsTheNodesTheShardsAndTheBudget() throws IOException {
        String million = "estimate --nodes 1000000 --dimensions 768";
        JsonNode whole = kith(million).json();

        assertThat(whole.get("bytesMin").asLong())
                .isBetween(768 * 4_000_000L, whole.get("bytesMax").asLong());
        assertThat(whole.get("requiredMemory").asText()).matches("\\[[\\d.]+ GiB \\.\\.\\. [\\d.]+ GiB]");
        assertThat(kith(million + " --shards 8").json().get("bytesPerShardMax").asLong())
                .isLessThan(whole.get("bytesMax").asLong() / 4);
        assertThat(kith(million + " --memory-budget 64m").json().get("bytesMax").asLong())
                .isLessThan(whole.get("bytesMin").asLong());
        assertThat(kith("estimate " + PEOPLE + " --node-properties taste,films")
                        .json()
                        .get("nodeCount")
                        .asInt())
                .isEqualTo(5);
    }

    static String vectors(int nodes, int dimensions) {
        Random random = new Random(1);
        return IntStream.range(0, nodes)
                .mapToObj(id -> "{\"id\": %d, \"v\": %s}\n"
                        .formatted(id, random.ints(dimensions, -9, 10).boxed().toList()))
                .collect(Collectors.joining());
    }
}
