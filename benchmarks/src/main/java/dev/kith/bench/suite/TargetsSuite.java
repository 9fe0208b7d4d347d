package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.recall;

import dev.kith.bench.report.ResultTable;
import dev.kith.bench.runner.Result;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.workload.Scenario;
import dev.kith.bench.workload.Workload;
import java.util.List;

/** Recall when every node gets a list, but only one node in 100 may be in one. */
final class TargetsSuite implements Suite {
    @Override
    public void run(Bench bench) {
        ResultTable table = new ResultTable("workload", "command", "recall", "seconds");
        for (Workload workload : bench.data(List.of("glove"))) {
            for (String command : Trial.COMMANDS) {
                Result result = bench.runner().once(Trial.kith(command, workload.with(Scenario.RARE_TARGETS)));
                table.add(workload.name(), command, recall(result.recall()), number(result.seconds()));
            }
        }
        bench.report().table(table);
    }
}
