package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.megabytes;
import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.recall;
import static dev.kith.bench.report.Figures.times;

import dev.kith.bench.report.ResultTable;
import dev.kith.bench.runner.Result;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.workload.Workload;
import java.util.List;

/** How the time grows from 100,000 nodes to a million, in a heap of 1.5 GB. */
final class GrowthSuite implements Suite {
    private static final String HEAP = "-Xmx1500m";

    @Override
    public void run(Bench bench) {
        ResultTable table =
                new ResultTable("command", "workload", "nodes", "recall", "seconds", "growth", "retained, MB");
        List<Workload> workloads = bench.data(List.of("clusters", "clusters-1m"));
        for (String command : Trial.COMMANDS) {
            List<Result> results = workloads.stream()
                    .map(workload ->
                            bench.runner().median(Trial.kith(command, workload).withJvmFlags(HEAP)))
                    .toList();
            for (Result result : results) {
                table.add(
                        command,
                        result.trial().workload().name(),
                        count(result.get("nodes")),
                        recall(result.recall()),
                        number(result.seconds()),
                        times(result.seconds() / results.get(0).seconds()),
                        megabytes(result.get("retainedBytes")));
            }
        }
        bench.report().table(table);
    }
}
