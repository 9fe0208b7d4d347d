package dev.kith.bench.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.bench.workload.Scenario;
import dev.kith.bench.workload.Workload;
import dev.kith.engine.kind.vector.VectorMetric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgramsTest {
    private static final Workload GLOVE =
            new Workload("glove", Path.of("unread"), VectorMetric.COSINE, Scenario.INSERTS);

    private final Programs programs = new Programs(
            Path.of(System.getProperty("kith.checkout")), Path.of(System.getProperty("java.home")), "python3", 2);

    @Test
    void kithGetsItsLaunchersFlagsAndThenTheTrialsOwn() throws IOException {
        assertThat(programs.flags(Trial.kith("build", GLOVE).withJvmFlags("-Xmx1g")))
                .contains(Programs.VECTOR_API, "-Xlog:disable")
                .endsWith("-Xmx1g");
    }

    @Test
    void theVectorApiCanBeTakenAway() throws IOException {
        assertThat(programs.flags(Trial.kith("replay", GLOVE).withoutVectorApi()))
                .isNotEmpty()
                .noneMatch(flag -> flag.contains("incubator"));
    }

    @Test
    void aPeerSharesTheCollectorAndTheVectorApiButNothingTunedForKith() throws IOException {
        assertThat(programs.flags(Trial.of(Contender.JVECTOR, GLOVE, List.of())))
                .contains(Programs.VECTOR_API)
                .anyMatch(flag -> flag.endsWith("GC"))
                .noneMatch(flag -> flag.contains("Inline") || flag.startsWith("-Xlog"));
    }
}
