package dev.kith.formats.rows;

import dev.kith.formats.parquet.ParquetReader;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.parse.Wording;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A folder of Parquet files, read in turn as one table. */
final class FolderRows implements Rows {
    private final Path folder;
    private final Iterator<Path> parts;
    private String part = "";
    private Map<String, Datum> partition = Map.of();
    private @Nullable ParquetReader reader;

    FolderRows(Path folder) throws IOException {
        this.folder = folder;
        this.parts = Parts.in(folder).iterator();
    }

    @Override
    public boolean advance() throws IOException {
        while (reader == null || !reader.advance()) {
            close();
            if (!parts.hasNext()) {
                return false;
            }
            Path path = parts.next();
            part = Wording.shorten(folder.relativize(path).toString(), 200);
            partition = Parts.partition(folder.relativize(path));
            reader = FileFormats.seeking(FileChannel.open(path), ParquetReader::new);
        }
        return true;
    }

    @Override
    public String position() {
        return reader == null ? part : part + ", row " + reader.row();
    }

    @Override
    public Datum parse(Selection selection) throws IOException {
        Datum.Struct row = Objects.requireNonNull(reader).read(selection);
        partition.forEach(row.fields()::putIfAbsent);
        return row;
    }

    @Override
    public void close() throws IOException {
        if (reader != null) {
            reader.close();
        }
        reader = null;
    }
}
