package dev.kith.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kith.app.cli.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Scrapes an instance, and has {@code promtool} evaluate the shipped rules over the scrapes. The values are the
 * instance's own; only time is stretched, so that an alert which takes an hour is tested in seconds.
 */
final class Prometheus {
    static final Path RULES = Path.of("../monitoring/alerts.yml").toAbsolutePath();

    private static final String TARGET = "job=\"kith\",instance=\"a\"";

    private final Path folder;
    private final List<Map<String, Double>> minutes = new ArrayList<>();

    Prometheus(Path folder) {
        this.folder = folder;
    }

    /** Scrapes once, and lets that stand for so many minutes. */
    void scrape(Monitor instance, int length) {
        Map<String, Double> samples = new HashMap<>();
        try {
            samples.putAll(instance.scrape());
            samples.put("up", 1.0);
        } catch (UncheckedIOException unreachable) {
            samples.put("up", 0.0);
        }
        minutes.addAll(Collections.nCopies(length, samples));
    }

    /** Asserts that these alerts have fired at some time, and no others. */
    void assertFired(Collection<String> alerts) throws IOException, InterruptedException {
        evaluate("count_over_time(ALERTS{alertstate=\"firing\"}[1d])", alerts);
    }

    void assertAllHaveEnded() throws IOException, InterruptedException {
        evaluate("ALERTS", List.of());
    }

    void promtool(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("promtool"));
        command.addAll(List.of(arguments));
        try (Program promtool = Program.start(folder, Map.of(), command.toArray(String[]::new))) {
            assertThat(promtool.awaitExit()).as(promtool.output()).isZero();
        }
    }

    private void evaluate(String query, Collection<String> alerts) throws IOException, InterruptedException {
        Map<String, Object> expectation = Map.of(
                "expr", "group by (alertname) (" + query + ")",
                "eval_time", (minutes.size() - 1) + "m",
                "exp_samples",
                        alerts.stream()
                                .map(alert -> Map.of("labels", "{alertname=\"" + alert + "\"}", "value", 1))
                                .toList());
        List<Map<String, String>> series = minutes.stream()
                .flatMap(samples -> samples.keySet().stream())
                .distinct()
                .map(name -> Map.of("series", labeled(name), "values", valuesOf(name)))
                .toList();
        Map<String, Object> test =
                Map.of("interval", "1m", "input_series", series, "promql_expr_test", List.of(expectation));
        Path file = Files.createTempFile(folder, "scrapes", ".yml"); // JSON is YAML too
        new ObjectMapper()
                .writeValue(file.toFile(), Map.of("rule_files", List.of(RULES.toString()), "tests", List.of(test)));
        promtool("test", "rules", file.toString());
    }

    private String valuesOf(String name) {
        return minutes.stream()
                .map(samples -> samples.containsKey(name) ? samples.get(name).toString() : "stale")
                .collect(Collectors.joining(" "));
    }

    private static String labeled(String name) {
        return name.contains("{") ? name.replaceFirst("\\{", "{" + TARGET + ",") : name + "{" + TARGET + "}";
    }
}
