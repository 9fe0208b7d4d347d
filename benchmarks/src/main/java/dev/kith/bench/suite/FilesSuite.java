package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.megabytes;
import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.times;

import dev.kith.bench.report.ResultTable;
import dev.kith.bench.trial.Job;
import dev.kith.bench.trial.LoadTrial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Loads the same vectors from JSON Lines and from Parquet, and reads Parquet in a heap far smaller than the file. */
final class FilesSuite implements Suite {
    private static final int ROWS = 1_000_000;
    private static final int ROUNDS = 3;
    private static final String SMALL_HEAP = "-Xmx48m";

    private record Load(Path file, Map<String, String> figures) {
        double get(String name) {
            return Double.parseDouble(figures.getOrDefault(name, "NaN"));
        }
    }

    @Override
    public void run(Bench bench) throws IOException {
        int rows = (int) (ROWS * bench.scale());
        ResultTable speed = new ResultTable("file", "rows", "MB", "seconds", "against JSON Lines");
        Map<String, List<Load>> loads = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (String writer : List.of("jsonl", "pandas", "duckdb")) {
                loads.computeIfAbsent(writer, first -> new ArrayList<>())
                        .add(load(bench, file(bench, writer, rows), List.of()));
            }
        }
        Load json = median(loads.values().iterator().next());
        for (Map.Entry<String, List<Load>> runs : loads.entrySet()) {
            Load load = median(runs.getValue());
            speed.add(
                    runs.getKey(),
                    count(load.get("rows")),
                    count((double) Files.size(load.file()) / 1e6),
                    number(load.get("seconds")),
                    times(json.get("seconds") / load.get("seconds")));
        }
        bench.report().table(speed);

        ResultTable memory = new ResultTable(
                "rows from pandas, without a graph", "MB", "peak resident under " + SMALL_HEAP + ", MB");
        for (int size : List.of(rows / 10, rows)) {
            Load load = load(bench, file(bench, "pandas", size), List.of(LoadTrial.DROP), SMALL_HEAP);
            memory.add(
                    count(load.get("rows")),
                    count((double) Files.size(load.file()) / 1e6),
                    megabytes(load.get("residentBytes")));
        }
        bench.report().table(memory);
    }

    private static Load median(List<Load> loads) {
        return loads.stream()
                .sorted(Comparator.comparingDouble(load -> load.get("seconds")))
                .toList()
                .get(loads.size() / 2);
    }

    private static Load load(Bench bench, Path file, List<String> options, String... jvmFlags) throws IOException {
        List<String> arguments =
                Stream.concat(Stream.of(file.toString()), options.stream()).toList();
        Path folder = bench.processes().run("load", bench.programs().kith(LoadTrial.class, jvmFlags), arguments);
        return new Load(file, Job.pairs(Files.readAllLines(folder.resolve(Job.FIGURES))));
    }

    private static Path file(Bench bench, String writer, int rows) throws IOException {
        List<String> script = bench.programs().pythonScript("write_vectors.py");
        return bench.workloads()
                .cache()
                .file(
                        "vectors-" + rows + "." + writer,
                        draft -> bench.processes()
                                .run(
                                        "write-" + writer,
                                        script,
                                        List.of(writer, Integer.toString(rows), draft.toString())));
    }
}
