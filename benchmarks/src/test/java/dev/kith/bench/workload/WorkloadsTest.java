package dev.kith.bench.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkloadsTest {
    @TempDir
    Path folder;

    @Test
    void anEdgeListBecomesUndirectedSetsWithoutSelfLoopsOrRepeats() throws IOException {
        Workload workload = workloadOf("# from to\n30\t10\n10 20\n\n20 10\n20 20\n");

        assertThat(VecsFile.readInts(workload.rows())).isDeepEqualTo(new int[][] {{1, 2}, {0}, {0}});
    }

    @Test
    void aChangedEdgeListIsReadAgain() throws IOException {
        assertThat(workloadOf("1 2\n").rowCount()).isEqualTo(2);
        assertThat(workloadOf("1 2\n2 3\n").rowCount()).isEqualTo(3);
    }

    @Test
    void aBadLineIsNamedAndLeavesNothingInTheCache() {
        assertThatIOException().isThrownBy(() -> workloadOf("1 2\nalice bob\n")).withMessageContaining("line 2");
        assertThat(folder.resolve("cache")).isEmptyDirectory();
    }

    private Workload workloadOf(String edges) throws IOException {
        Path file = Files.writeString(folder.resolve("mail.txt"), edges);
        return new Workloads(new Cache(folder.resolve("cache")), List.of(file)).get("mail");
    }
}
