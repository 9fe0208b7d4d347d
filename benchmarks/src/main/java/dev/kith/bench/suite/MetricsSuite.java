package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.recall;
import static dev.kith.bench.report.Figures.times;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kith.bench.report.ResultTable;
import dev.kith.bench.trial.CommandTrial;
import dev.kith.bench.trial.Job;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** {@code kith build} on text beside SciPy's exact product, and under DOT and HAVERSINE beside their nearest kin. */
final class MetricsSuite implements Suite {
    private static final int ROWS = 100_000;
    private static final String GRAPH = "graph.csv";
    private static final String STATS = "stats.json";

    /** {@code exactSeconds} are those of brute force. */
    private record Build(long nodes, double recall, double seconds, double exactSeconds) {}

    @Override
    public void run(Bench bench) throws IOException {
        int rows = (int) (ROWS * bench.scale());
        ResultTable text = new ResultTable("texts", "recall", "seconds", "growth", "SciPy, seconds", "against Kith");
        Build small = build(bench, file(bench, "texts", rows / 10), "TEXT");
        for (Build build : List.of(small, build(bench, file(bench, "texts", rows), "TEXT"))) {
            text.add(
                    count((double) build.nodes()),
                    recall(build.recall()),
                    number(build.seconds()),
                    times(build.seconds() / small.seconds()),
                    number(build.exactSeconds()),
                    times(build.exactSeconds() / build.seconds()));
        }
        bench.report().table(text);

        ResultTable others = new ResultTable("workload", "metric", "recall", "seconds", "against the row above");
        for (Workload workload : bench.scaledData(List.of("glove"))) {
            compare(bench, others, workload.name(), workload.rows(), List.of("COSINE", "DOT"));
        }
        compare(bench, others, "places", file(bench, "places", rows), List.of("EUCLIDEAN", "HAVERSINE"));
        bench.report().table(others);
    }

    private static void compare(Bench bench, ResultTable table, String name, Path file, List<String> metrics)
            throws IOException {
        double before = Double.NaN;
        for (String metric : metrics) {
            Build build = build(bench, file, metric);
            table.add(name, metric, recall(build.recall()), number(build.seconds()), times(build.seconds() / before));
            before = build.seconds();
        }
    }

    private static Build build(Bench bench, Path file, String metric) throws IOException {
        String input = file.toAbsolutePath().toString();
        List<String> arguments =
                List.of("build", input, "--node-properties=value:" + metric, "--output=" + GRAPH, "--stats=" + STATS);
        Path folder =
                bench.processes().run("metrics-" + metric, bench.programs().kith(CommandTrial.class), arguments);
        Path graph = folder.resolve(GRAPH).toAbsolutePath();
        Path judged = bench.processes().run("judge-" + metric, script(bench), List.of(metric, input, graph.toString()));
        Files.delete(graph);
        JsonNode stats = new ObjectMapper().readTree(folder.resolve(STATS).toFile());
        Map<String, String> exact = Job.pairs(Files.readAllLines(judged.resolve(Job.FIGURES)));
        return new Build(
                stats.path("nodeCount").asLong(),
                Double.parseDouble(exact.getOrDefault("recall", "NaN")),
                stats.path("computeMillis").asDouble(Double.NaN) / 1000,
                Double.parseDouble(exact.getOrDefault("seconds", "NaN")));
    }

    private static Path file(Bench bench, String kind, int rows) throws IOException {
        return bench.workloads()
                .cache()
                .file(
                        kind + "-" + rows + ".csv",
                        draft -> bench.processes()
                                .run(
                                        "write-" + kind,
                                        script(bench),
                                        List.of(kind, Integer.toString(rows), draft.toString())));
    }

    private static List<String> script(Bench bench) {
        return bench.programs().pythonScript("metrics.py");
    }
}
