package dev.kith.bench.runner;

import dev.kith.bench.recall.Truth;
import dev.kith.bench.trial.Job;
import dev.kith.bench.workload.Cache;
import dev.kith.bench.workload.VecsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Runs trials and judges their lists. A trial that several suites ask for runs once. */
public final class Runner {
    /** Noise weighs most on short trials, and repeating long ones would take hours. */
    private static final double LONGEST_REPEATED_SECONDS = 8;

    private final Programs programs;
    private final Processes processes;
    private final Cache cache;
    private final int repeats;
    private final Consumer<String> onFailure;
    private final Map<Trial, List<Result>> done = new HashMap<>();

    /** A trial that fails is told to {@code onFailure}, and gives a result without figures. */
    public Runner(Programs programs, Processes processes, Cache cache, int repeats, Consumer<String> onFailure) {
        this.programs = programs;
        this.processes = processes;
        this.cache = cache;
        this.repeats = repeats;
        this.onFailure = onFailure;
    }

    /** The run of median time if the trial is short, else its only run. */
    public Result median(Trial trial) {
        return medianOf(trial, repeats);
    }

    /** For figures that depend little on noise. */
    public Result once(Trial trial) {
        return medianOf(trial, 1);
    }

    /** Gives the trial's job to another main class than Kith's usual one, which leaves figures but no lists. */
    public Result program(Class<?> main, Trial trial) {
        try {
            return new Result(trial, figures(launch(programs.kith(main), trial)));
        } catch (IOException e) {
            return failure(trial, e);
        }
    }

    private Result medianOf(Trial trial, int wanted) {
        List<Result> runs = done.computeIfAbsent(trial, first -> new ArrayList<>(List.of(attempt(first))));
        while (runs.size() < wanted && runs.get(0).seconds() < LONGEST_REPEATED_SECONDS) {
            runs.add(attempt(trial));
        }
        return runs.stream()
                .sorted(Comparator.comparingDouble(Result::seconds))
                .toList()
                .get(runs.size() / 2);
    }

    private Result attempt(Trial trial) {
        try {
            Result result = judge(trial, launch(programs.of(trial, processes), trial));
            System.err.printf(
                    "  %.2f s, %.2f s of CPU, recall %.4f%n",
                    result.seconds(), result.get("cpuSeconds"), result.recall());
            return result;
        } catch (IOException e) {
            return failure(trial, e);
        }
    }

    private Path launch(List<String> program, Trial trial) throws IOException {
        String name = trial.contender().key() + "-" + trial.workload().name();
        System.err.println(name + " " + String.join(" ", trial.settings()));
        Job job = new Job(trial.workload(), trial.topK(), programs.threads(), Job.pairs(trial.settings()));
        return processes.run(name, program, job.arguments());
    }

    private Result failure(Trial trial, IOException cause) {
        onFailure.accept(
                trial.contender().title() + " failed on " + trial.workload().name() + ": " + cause.getMessage());
        return new Result(trial, Map.of());
    }

    private Result judge(Trial trial, Path folder) throws IOException {
        Map<String, Double> figures = figures(folder);
        Truth truth = new Truth(trial.workload(), trial.topK(), cache);
        int[][] lists = VecsFile.readInts(folder.resolve(Job.LISTS));
        figures.put("recall", truth.recall(lists));
        if (Files.exists(folder.resolve(Job.SCORES))) {
            figures.put("scoreError", truth.scoreError(lists, VecsFile.readFloats(folder.resolve(Job.SCORES))));
        }
        Files.write(
                folder.resolve(Job.FIGURES),
                figures.entrySet().stream().map(Object::toString).toList());
        Files.delete(folder.resolve(Job.LISTS));
        Files.deleteIfExists(folder.resolve(Job.SCORES));
        return new Result(trial, figures);
    }

    private static Map<String, Double> figures(Path folder) throws IOException {
        Map<String, Double> figures = new TreeMap<>();
        Job.pairs(Files.readAllLines(folder.resolve(Job.FIGURES)))
                .forEach((name, value) -> figures.put(name, Double.valueOf(value)));
        return figures;
    }
}
