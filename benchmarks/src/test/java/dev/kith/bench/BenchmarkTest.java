package dev.kith.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @BeforeEach
    void writeAnEdgeListAndAPeer() throws IOException {
        Files.writeString(folder.resolve("square.txt"), "0 1\n1 2\n2 3\n3 0\n");
        Files.writeString(folder.resolve("peers.txt"), "sets hnswlib best\n");
    }

    @Test
    void kithRunsInItsOwnProcessAndIsJudged() {
        assertThat(run("build", "--data=square", "--peers=none")).isZero();
        assertThat(out.toString()).contains("Measured on", "### square", "| Kith | defaults | 1.0000 |");
    }

    @Test
    void aPeerThatCannotRunIsReportedAndTheOtherSuitesGoOn() {
        assertThat(run("build", "orders", "--data=square", "--python=" + folder.resolve("missing")))
                .isEqualTo(1);
        assertThat(out.toString()).contains("**Not measured.** hnswlib failed on square", "| square | 4 | 4 |");
    }

    @Test
    void anUnknownWorkloadIsRefusedWithTheKnownOnes() {
        assertThat(run("build", "--data=gloves")).isEqualTo(2);
        assertThat(err.toString()).contains("gloves is not one of the workloads [glove,");
    }

    private int run(String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of(
                "--repeats=1",
                "--edges=" + folder.resolve("square.txt"),
                "--peer-settings=" + folder.resolve("peers.txt"),
                "--cache=" + folder.resolve("cache"),
                "--output=" + folder.resolve("results")));
        return Benchmark.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(all.toArray(String[]::new));
    }
}
