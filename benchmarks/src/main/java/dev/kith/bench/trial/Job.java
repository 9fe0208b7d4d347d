package dev.kith.bench.trial;

import dev.kith.bench.workload.Scenario;
import dev.kith.bench.workload.Workload;
import dev.kith.engine.profile.Kinds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a contender's process is asked to do. In every language it gets this as {@code name=value} arguments, and leaves
 * {@link #LISTS} and {@link #FIGURES} in its working folder.
 *
 * @param settings the contender's own
 */
public record Job(Workload workload, int topK, int threads, Map<String, String> settings) {
    /** Each node's neighbors, best first. A node may be in its own list, which then has one more entry. */
    public static final Path LISTS = Path.of("lists.ivecs");

    /** The scores of {@link #LISTS}, from a contender whose scores are checked. */
    public static final Path SCORES = Path.of("scores.fvecs");

    /** Lines of {@code name=number}, among them {@code seconds} and {@code cpuSeconds}. */
    public static final Path FIGURES = Path.of("figures.txt");

    public static Job parse(String[] arguments) {
        Map<String, String> all = pairs(List.of(arguments));
        Workload workload = new Workload(
                require(all, "workload"),
                Path.of(require(all, "rows")),
                Kinds.metric(require(all, "metric")),
                Scenario.valueOf(require(all, "scenario")));
        return new Job(workload, Integer.parseInt(require(all, "k")), Integer.parseInt(require(all, "threads")), all);
    }

    /** Reads words of the form {@code name=value}. */
    public static Map<String, String> pairs(List<String> words) {
        Map<String, String> pairs = new HashMap<>();
        for (String word : words) {
            int equals = word.indexOf('=');
            if (equals < 1) {
                throw new IllegalArgumentException(word + " is not of the form name=value");
            }
            pairs.put(word.substring(0, equals), word.substring(equals + 1));
        }
        return pairs;
    }

    public List<String> arguments() {
        List<String> arguments = new ArrayList<>(List.of(
                "workload=" + workload.name(),
                "rows=" + workload.rows().toAbsolutePath(),
                "metric=" + workload.metric(),
                "scenario=" + workload.scenario(),
                "k=" + topK,
                "threads=" + threads));
        settings.forEach((name, value) -> arguments.add(name + "=" + value));
        return arguments;
    }

    public String text(String name, String fallback) {
        return settings.getOrDefault(name, fallback);
    }

    public int integer(String name, int fallback) {
        return Integer.parseInt(text(name, Integer.toString(fallback)));
    }

    public double number(String name, double fallback) {
        return Double.parseDouble(text(name, Double.toString(fallback)));
    }

    private static String require(Map<String, String> pairs, String name) {
        String value = pairs.get(name);
        if (value == null) {
            throw new IllegalArgumentException("the argument " + name + " is missing");
        }
        return value;
    }
}
