package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.megabytes;
import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.recall;
import static dev.kith.bench.report.Figures.times;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kith.bench.report.ResultTable;
import dev.kith.bench.runner.ProcessStatus;
import dev.kith.bench.trial.CommandTrial;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** {@code kith build} on a file, in memory and in a heap that is smaller than its vectors. */
final class BudgetSuite implements Suite {
    static final String BUDGET = "--memory-budget=32m";

    private static final String GRAPH = "graph.csv";
    private static final String STATS = "stats.json";

    private record Build(String title, double seconds, JsonNode stats, double recall, double residentBytes) {}

    @Override
    public void run(Bench bench) throws IOException {
        ResultTable table = new ResultTable(
                "workload",
                "profiles",
                "recall",
                "seconds",
                "against the first",
                "peak resident, MB",
                "partitions",
                "read from them, MB");
        for (Workload workload : bench.data(List.of("fashion"))) {
            List<Build> builds = List.of(
                    build(bench, workload, "in memory", List.of()),
                    build(bench, workload, "on disk", List.of(BUDGET), "-Xmx112m", "-XX:MaxDirectMemorySize=16m"));
            for (Build build : builds) {
                JsonNode disk = build.stats().path("disk");
                table.add(
                        workload.name(),
                        build.title(),
                        recall(build.recall()),
                        number(build.seconds()),
                        times(build.seconds() / builds.get(0).seconds()),
                        megabytes(build.residentBytes()),
                        count(disk.path("partitions").asDouble(Double.NaN)),
                        count(disk.path("bytesRead").asDouble(Double.NaN) / 1e6));
            }
        }
        bench.report().table(table);
    }

    private static Build build(Bench bench, Workload workload, String title, List<String> flags, String... jvmFlags)
            throws IOException {
        List<String> program = bench.programs().kith(CommandTrial.class, jvmFlags);
        List<String> arguments = new ArrayList<>(List.of(
                "build",
                workload.rows().toAbsolutePath().toString(),
                "--node-properties=embedding:" + workload.metric(),
                "--state-dir=.",
                "--output=" + GRAPH,
                "--stats=" + STATS));
        arguments.addAll(flags);
        long start = System.nanoTime();
        Path folder = bench.processes().run("budget-" + workload.name(), program, arguments);
        double seconds = (System.nanoTime() - start) / 1e9;
        int[][] lists = readLists(folder.resolve(GRAPH), workload.rowCount());
        Files.delete(folder.resolve(GRAPH));
        return new Build(
                title,
                seconds,
                new ObjectMapper().readTree(folder.resolve(STATS).toFile()),
                bench.truth(workload).recall(lists),
                ProcessStatus.peakResidentBytes(folder.resolve(CommandTrial.STATUS)));
    }

    private static int[][] readLists(Path csv, int nodes) throws IOException {
        int[][] lists = new int[nodes][0];
        try (Stream<String> lines = Files.lines(csv)) {
            lines.skip(1).map(line -> line.split(",", -1)).forEach(cells -> {
                int node = Integer.parseInt(cells[0]);
                int[] list = Arrays.copyOf(lists[node], lists[node].length + 1);
                list[list.length - 1] = Integer.parseInt(cells[1]);
                lists[node] = list;
            });
        }
        return lists;
    }
}
