package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.megabytes;

import dev.kith.bench.report.ResultTable;
import dev.kith.bench.runner.Result;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.util.List;

/** What a finished graph keeps in memory, against a bound of twice its vectors plus 600 bytes a node. */
final class HeapSuite implements Suite {
    private static final int BYTES_PER_NODE = 600;

    @Override
    public void run(Bench bench) throws IOException {
        ResultTable table =
                new ResultTable("workload", "after", "vectors, MB", "retained, MB", "bytes a node", "bound, MB");
        for (Workload workload : bench.data(List.of("glove"))) {
            for (String command : Trial.COMMANDS) {
                Result result = bench.runner().once(Trial.kith(command, workload));
                double nodes = result.get("nodes");
                double vectors = nodes * workload.dimensions() * Float.BYTES;
                table.add(
                        workload.name(),
                        command,
                        megabytes(vectors),
                        megabytes(result.get("retainedBytes")),
                        count(result.get("retainedBytes") / nodes),
                        megabytes(2 * vectors + BYTES_PER_NODE * nodes));
            }
        }
        bench.report().table(table);
    }
}
