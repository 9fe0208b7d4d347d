package dev.kith.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.bench.runner.Contender;
import dev.kith.bench.runner.Result;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.workload.Scenario;
import dev.kith.bench.workload.Workload;
import dev.kith.engine.kind.vector.VectorMetric;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BuildSuiteTest {
    @Test
    void theFastestPeerMayMissTheRecallBySamplingErrorButNoMore() {
        Result nearMiss = result(Contender.HNSWLIB, 0.978, 10);

        assertThat(BuildSuite.fastestPeer(List.of(
                        result(Contender.KITH, 0.99, 1),
                        result(Contender.GDS, 0.97, 5),
                        nearMiss,
                        result(Contender.JVECTOR, 0.99, 20))))
                .contains(nearMiss);
    }

    private static Result result(Contender contender, double recall, double seconds) {
        Workload workload = new Workload("glove", Path.of("unread"), VectorMetric.COSINE, Scenario.INSERTS);
        return new Result(Trial.of(contender, workload, List.of()), Map.of("recall", recall, "seconds", seconds));
    }
}
