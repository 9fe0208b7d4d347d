package dev.kith.bench.recall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.bench.workload.Cache;
import dev.kith.bench.workload.Generated;
import dev.kith.bench.workload.Scenario;
import dev.kith.bench.workload.VecsFile;
import dev.kith.bench.workload.Workload;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.VectorMetric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TruthTest {
    /** Node 1 is as near to 0 as to 2. */
    private static final float[][] LINE = {{0}, {1}, {2}, {10}};

    @TempDir
    Path folder;

    @Test
    void eitherOfTwoTiedNeighborsCounts() throws IOException {
        Truth truth = truth(LINE, VectorMetric.EUCLIDEAN, Scenario.INSERTS, 1);

        assertThat(truth.recall(new int[][] {{1}, {0}, {1}, {2}})).isEqualTo(1);
        assertThat(truth.recall(new int[][] {{1}, {2}, {1}, {2}})).isEqualTo(1);
    }

    @Test
    void aWorseOrMissingNeighborIsAMiss() throws IOException {
        Truth truth = truth(LINE, VectorMetric.EUCLIDEAN, Scenario.INSERTS, 1);

        assertThat(truth.recall(new int[][] {{2}, {}, {-1}, {2}})).isEqualTo(0.25);
    }

    @Test
    void aNodeInItsOwnListIsSkippedButLongListsAndRepeatsGainNothing() throws IOException {
        Truth truth = truth(LINE, VectorMetric.EUCLIDEAN, Scenario.INSERTS, 2);

        assertThat(truth.recall(new int[][] {{0, 1, 2}, {1, 0, 2}, {2, 1, 0}, {3, 2, 1}}))
                .isEqualTo(1);
        assertThat(truth.recall(new int[][] {{3, 1, 2}, {0, 0}, {1, 1}, {0, 2, 1}}))
                .isEqualTo(0.5);
    }

    @Test
    void pairsThatScoreZeroAreNotWanted() throws IOException {
        Path rows = folder.resolve("sets.ivecs");
        VecsFile.write(rows, new int[][] {{1, 2}, {2, 3}, {7}});
        Truth truth = new Truth(new Workload("sets", rows, SetMetric.JACCARD, Scenario.INSERTS), 2, new Cache(folder));

        assertThat(truth.recall(new int[][] {{1}, {0}, {}})).isEqualTo(1);
        assertThat(truth.recall(new int[][] {{1, 2}, {2}, {0, 1}})).isEqualTo(0.5);
        assertThat(truth.scoreError(new int[][] {{1}, {}, {}}, new float[][] {{1 / 3f}, {}, {}}))
                .isLessThan(1e-7);
    }

    @Test
    void scoresAreHeldToTheFormula() throws IOException {
        Truth truth = truth(new float[][] {{1, 0}, {0, 3}, {0, 0}}, VectorMetric.COSINE, Scenario.INSERTS, 1);

        assertThat(truth.scoreError(new int[][] {{1}, {0}, {}}, new float[][] {{0.5f}, {0.6f}, {}}))
                .isCloseTo(0.1, within(1e-7));
        assertThat(truth.scoreError(new int[][] {{0}, {}, {}}, new float[][] {{1}, {}, {}}))
                .isInfinite();
    }

    @Test
    void changedRowsAreNotJudgedByWhatWasCachedForTheOldOnes() throws IOException {
        int[][] lists = {{1}, {0}, {1}, {2}};
        assertThat(truth(LINE, VectorMetric.EUCLIDEAN, Scenario.INSERTS, 1).recall(lists))
                .isEqualTo(1);

        float[][] moved = {{0}, {1}, {2}, {-10}};
        assertThat(truth(moved, VectorMetric.EUCLIDEAN, Scenario.INSERTS, 1).recall(lists))
                .isEqualTo(0.75);
    }

    @ParameterizedTest
    @EnumSource(names = {"INSERTS", "CHURN", "LIGHT_CHURN", "RARE_TARGETS"})
    void sortingAllPairsAgreesOnWhichNeighborsAreTheBest(Scenario scenario) throws IOException {
        float[][] rows = Generated.gaussian(700, 2, new Random(1));
        Truth truth = truth(rows, VectorMetric.EUCLIDEAN, scenario, 4);

        assertThat(truth.recall(ranked(rows, scenario, 0))).isEqualTo(1);
        assertThat(truth.recall(ranked(rows, scenario, 1))).isEqualTo(0.75);
    }

    private static int[][] ranked(float[][] rows, Scenario scenario, int skipped) {
        int[] rowOf = scenario.finalRows(rows.length);
        int[][] lists = new int[rowOf.length][0];
        for (int node : IntStream.range(0, rowOf.length)
                .filter(node -> rowOf[node] >= 0)
                .toArray()) {
            float[] own = rows[rowOf[node]];
            lists[node] = IntStream.range(0, rowOf.length)
                    .filter(other -> other != node && rowOf[other] >= 0 && scenario.isTarget(other))
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            other -> Math.hypot(own[0] - rows[rowOf[other]][0], own[1] - rows[rowOf[other]][1])))
                    .skip(skipped)
                    .mapToInt(other -> other)
                    .toArray();
        }
        return lists;
    }

    private Truth truth(float[][] vectors, Metric metric, Scenario scenario, int topK) throws IOException {
        Path rows = folder.resolve("vectors.fvecs");
        VecsFile.write(rows, vectors);
        return new Truth(new Workload("vectors", rows, metric, scenario), topK, new Cache(folder));
    }
}
