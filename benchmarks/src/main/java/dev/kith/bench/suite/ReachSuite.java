package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.number;

import dev.kith.bench.data.Workload;
import dev.kith.bench.report.Table;
import dev.kith.bench.runner.Processes;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.trial.Job;
import dev.kith.bench.trial.ReachTrial;
import dev.kith.engine.query.Direction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How long reach takes over many hops of a large connected graph, without HTTP. */
final class ReachSuite implements Suite {
    @Override
    public void run(Bench bench) throws IOException {
        Table table =
                new Table("workload", "over", "direction", "nodes within 10 hops", "first query, ms", "median, ms");
        for (Workload workload : bench.data(List.of("cloud-1m"))) {
            Job job = new Job(workload, Trial.TOP_K, bench.programs().threads(), Map.of());
            Path folder = bench.processes().run("reach", bench.programs().kith(ReachTrial.class), job.arguments());
            Map<String, Double> figures = Processes.figures(folder);
            for (String over : List.of("links", "similarity")) {
                for (Direction direction : Direction.values()) {
                    String query = over + "." + direction;
                    table.add(
                            workload.name(),
                            over,
                            direction.name().toLowerCase(Locale.ROOT),
                            count(figures.getOrDefault(query + ".count", Double.NaN)),
                            number(figures.getOrDefault(query + ".firstMillis", Double.NaN)),
                            number(figures.getOrDefault(query + ".medianMillis", Double.NaN)));
                }
            }
        }
        bench.report().table(table);
    }
}
