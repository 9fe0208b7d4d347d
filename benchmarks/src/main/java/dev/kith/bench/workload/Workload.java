package dev.kith.bench.workload;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.set.ItemSet;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Profiles of one property, and the events that bring them.
 *
 * @param rows a {@link VecsFile}: floats under a vector metric, ascending integers under a set metric
 */
public record Workload(String name, Path rows, Metric metric, Scenario scenario) {
    public boolean holdsSets() {
        return metric.kind().equals(ItemSet.KIND);
    }

    public Workload with(Scenario other) {
        return new Workload(name, rows, metric, other);
    }

    /** The length of each vector; 0 for sets. */
    public int dimensions() throws IOException {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(rows))) {
            return holdsSets() ? 0 : Integer.reverseBytes(in.readInt());
        }
    }

    public int rowCount() throws IOException {
        return holdsSets()
                ? VecsFile.readInts(rows).length
                : (int) (Files.size(rows) / (Float.BYTES * (1L + dimensions())));
    }
}
