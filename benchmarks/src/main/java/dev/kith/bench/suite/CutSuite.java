package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.percent;
import static dev.kith.bench.report.Figures.times;

import dev.kith.bench.report.ResultTable;
import dev.kith.bench.runner.Result;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.trial.CutTrial;
import dev.kith.bench.workload.Workload;
import java.util.List;

/** How many edges cross between the partitions that a memory budget makes, beside those that a hash would. */
final class CutSuite implements Suite {
    private static final int PARTITIONS = 8;

    @Override
    public void run(Bench bench) {
        ResultTable table =
                new ResultTable("workload", "edges cut", "cut by a hash", "against the hash", "largest partition");
        for (Workload workload : bench.data(List.of("fashion", "glove"))) {
            Result result = bench.runner()
                    .program(CutTrial.class, Trial.kith("build", workload).withSetting("partitions", PARTITIONS));
            table.add(
                    workload.name(),
                    percent(result.get("cut") / result.get("edges")),
                    percent(result.get("hashCut") / result.get("edges")),
                    times(result.get("cut") / result.get("hashCut")),
                    percent(result.get("largestShare")));
        }
        bench.report().table(table);
    }
}
