package dev.kith.formats.output;

import dev.kith.engine.report.Neighbor;
import dev.kith.formats.parquet.ParquetWriter;
import java.io.OutputStream;
import java.util.List;
import org.apache.commons.io.function.Uncheck;

/** Writes neighbor lists as a Parquet table. */
final class ParquetGraphWriter implements GraphWriter {
    private final ParquetWriter edges;

    ParquetGraphWriter(OutputStream out) {
        this.edges = Uncheck.get(() -> new ParquetWriter(out));
    }

    @Override
    public void write(String id, List<Neighbor> neighbors) {
        Uncheck.run(() -> {
            for (Neighbor neighbor : neighbors) {
                edges.write(id, neighbor.id(), neighbor.similarity());
            }
        });
    }

    @Override
    public void close() {
        Uncheck.run(edges::finish);
    }
}
