package dev.kith.bench.recall;

import dev.kith.bench.workload.VecsFile;
import dev.kith.bench.workload.Workload;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.VectorMetric;
import java.io.IOException;

/** The similarity of a workload's rows, in double precision. */
interface Scorer {
    static Scorer of(Workload workload) throws IOException {
        if (workload.metric() == VectorMetric.COSINE || workload.metric() == VectorMetric.EUCLIDEAN) {
            return new VectorScorer(VecsFile.readFloats(workload.rows()), workload.metric());
        }
        if (workload.metric() == SetMetric.JACCARD) {
            return new JaccardScorer(VecsFile.readInts(workload.rows()));
        }
        throw new IllegalArgumentException("no workload is judged by " + workload.metric());
    }

    int rowCount();

    /** Prepares to score these rows against any other. Many at once cost far less than one at a time. */
    Block block(int... rows);

    /** Some rows, for one thread. */
    interface Block {
        /** The score of each of the block's rows with the given one. The next call reuses the array. */
        double[] against(int row);
    }
}
