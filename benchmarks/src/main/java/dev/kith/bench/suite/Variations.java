package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.recall;
import static dev.kith.bench.report.Figures.times;
import static dev.kith.bench.report.Figures.tiny;

import dev.kith.bench.report.ResultTable;
import dev.kith.bench.runner.Result;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A table of Kith's trials that each differ from the first in one way, under build and under replay. */
final class Variations {
    private record Variation(String name, Workload workload, UnaryOperator<Trial> change) {}

    private final List<Variation> variations = new ArrayList<>();

    void add(String name, Workload workload, UnaryOperator<Trial> change) {
        variations.add(new Variation(name, workload, change));
    }

    ResultTable run(Bench bench, String subject) {
        ResultTable table =
                new ResultTable("command", subject, "recall", "largest score error", "seconds", "against the first");
        for (String command : Trial.COMMANDS) {
            List<Result> results = new ArrayList<>();
            for (Variation variation : variations) {
                Result result =
                        bench.runner().once(variation.change().apply(Trial.kith(command, variation.workload())));
                results.add(result);
                table.add(
                        command,
                        variation.name(),
                        recall(result.recall()),
                        tiny(result.get("scoreError")),
                        number(result.seconds()),
                        times(result.seconds() / results.get(0).seconds()));
            }
        }
        return table;
    }
}
