package dev.kith.formats.files;

import static dev.kith.formats.events.Samples.replace;
import static dev.kith.formats.events.Samples.schema;
import static dev.kith.formats.files.SampleFiles.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.Neighbor;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.output.GraphFormat;
import dev.kith.formats.output.GraphWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Exchanges files with real pandas, PyArrow, Polars, DuckDB and NumPy. */
@Tag("dataframes")
class DataframesTest {
    /** Enough for several row groups. */
    private static final int NODES = 300_000;

    @TempDir
    static Path folder;

    @BeforeAll
    static void runPython() throws IOException, InterruptedException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("graph.parquet"));
                GraphWriter graph = GraphWriter.open(GraphFormat.PARQUET, out)) {
            for (int i = 0; i < NODES; i++) {
                graph.write("node-" + i, List.of(new Neighbor("first", 0.5), new Neighbor("=é", 0.25)));
            }
        }
        Process python = new ProcessBuilder(
                        System.getProperty("kith.dataframes", "python3"),
                        "src/test/python/dataframes.py",
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(python.getInputStream().readAllBytes(), UTF_8);
        assertThat(python.waitFor()).as(output).isZero();
    }

    static List<Path> tables() throws IOException {
        return filesIn("tables");
    }

    static List<Path> vectors() throws IOException {
        return filesIn("vectors");
    }

    @ParameterizedTest
    @MethodSource("tables")
    void aTableInParquetGivesTheEventsOfItsJsonLines(Path file) {
        assertSameAsJson(file, schema("v,tags,about.age,part"));
    }

    @ParameterizedTest
    @MethodSource("vectors")
    void vectorsThatNumPySavesOrPrintsGiveTheEventsOfTheirJsonLines(Path file) {
        assertSameAsJson(file, schema("v"));
    }

    @Test
    void eachLogicalTypeHasItsValue() {
        assertThat(read(
                        folder.resolve("types"),
                        EventSettings.DEFAULT,
                        schema("small,large,unsigned,day,time,nothing,map.x")))
                .containsExactly(replace(
                        "00000000-0000-0000-0000-0000000000ff",
                        Map.of(
                                "small",
                                Scalar.of(-1.25),
                                "large",
                                Scalar.of(2.5),
                                "unsigned",
                                Scalar.of((1L << 32) - 1),
                                "day",
                                Scalar.of(2),
                                "time",
                                Scalar.of(1_000_000),
                                "map.x",
                                Scalar.of(7))));
    }

    @Test
    void pandasPolarsAndDuckDbReadTheGraph() throws IOException {
        assertThat(Files.readAllLines(folder.resolve("summary")))
                .hasSize(3)
                .containsOnly("node1 node2 similarity 600000 225000.0 node-299999 =é 0.25");
    }

    private static void assertSameAsJson(Path file, ProfileSchema schema) {
        assertThat(byId(file, schema)).hasSize(700).isEqualTo(byId(folder.resolve("people.jsonl"), schema));
    }

    private static List<Event> byId(Path file, ProfileSchema schema) {
        return read(file, EventSettings.DEFAULT, schema).stream()
                .sorted(Comparator.comparing(Event::id))
                .toList();
    }

    private static List<Path> filesIn(String name) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(name))) {
            return files.sorted().toList();
        }
    }
}
