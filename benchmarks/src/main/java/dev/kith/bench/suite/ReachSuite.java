package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.number;

import dev.kith.bench.report.ResultTable;
import dev.kith.bench.runner.Result;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.trial.ReachTrial;
import dev.kith.bench.workload.Workload;
import dev.kith.engine.query.Direction;
import java.util.List;
import java.util.Locale;

/** How long reach takes over many hops of a large connected graph, without HTTP. */
final class ReachSuite implements Suite {
    @Override
    public void run(Bench bench) {
        ResultTable table = new ResultTable(
                "workload", "over", "direction", "nodes within 10 hops", "first query, ms", "median, ms");
        for (Workload workload : bench.data(List.of("cloud-1m"))) {
            Result result = bench.runner().program(ReachTrial.class, Trial.kith("build", workload));
            for (String over : List.of("links", "similarity")) {
                for (Direction direction : Direction.values()) {
                    String query = over + "." + direction;
                    table.add(
                            workload.name(),
                            over,
                            direction.name().toLowerCase(Locale.ROOT),
                            count(result.get(query + ".count")),
                            number(result.get(query + ".firstMillis")),
                            number(result.get(query + ".medianMillis")));
                }
            }
        }
        bench.report().table(table);
    }
}
