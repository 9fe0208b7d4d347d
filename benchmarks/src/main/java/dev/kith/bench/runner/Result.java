package dev.kith.bench.runner;

import java.util.Map;

/** A trial's figures by name. Those that it lacks, as a trial that failed lacks all, read as NaN. */
public record Result(Trial trial, Map<String, Double> figures) {
    public double get(String name) {
        return figures.getOrDefault(name, Double.NaN);
    }

    public double seconds() {
        return get("seconds");
    }

    public double recall() {
        return get("recall");
    }

    public boolean failed() {
        return figures.isEmpty();
    }
}
