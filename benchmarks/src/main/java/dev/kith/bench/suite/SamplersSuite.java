package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.recall;

import dev.kith.bench.report.ResultTable;
import dev.kith.bench.runner.Result;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.workload.Scenario;
import dev.kith.bench.workload.Workload;
import dev.kith.engine.settings.Sampler;
import java.util.ArrayList;
import java.util.List;

/** What a build costs from each initial sampler. A workload of sets has its items as links for the random walk. */
final class SamplersSuite implements Suite {
    @Override
    public void run(Bench bench) {
        List<String> usual = new ArrayList<>(List.of("fashion"));
        usual.addAll(bench.workloads().setNames());
        ResultTable table = new ResultTable("workload", "`initial-sampler`", "recall", "pairs scored", "seconds");
        for (Workload workload : bench.data(usual)) {
            Trial build = Trial.kith("build", workload.holdsSets() ? workload.with(Scenario.LINKED) : workload);
            addRow(table, "auto", bench.runner().once(build));
            addRow(table, "uniform", bench.runner().once(build.withSetting("initial-sampler", Sampler.UNIFORM)));
            if (workload.holdsSets()) {
                Trial walk = build.withSetting("initial-sampler", Sampler.RANDOM_WALK);
                addRow(table, "randomWalk", bench.runner().once(walk));
            }
        }
        bench.report().table(table);
    }

    private static void addRow(ResultTable table, String sampler, Result result) {
        table.add(
                result.trial().workload().name(),
                sampler,
                recall(result.recall()),
                count(result.get("pairsScored")),
                number(result.seconds()));
    }
}
