package dev.kith.formats.output;

import dev.kith.engine.report.Neighbor;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Writes neighbor lists as edges. A failure to write is an {@link UncheckedIOException}. */
public interface GraphWriter extends AutoCloseable {
    static GraphWriter open(GraphFormat format, OutputStream out) {
        return format == GraphFormat.PARQUET ? new ParquetGraphWriter(out) : new TextGraphWriter(format, out);
    }

    void write(String id, List<Neighbor> neighbors);

    /** Writes what is left, and leaves the stream open. */
    @Override
    void close();
}
