package dev.kith.formats.files;

import dev.kith.formats.data.Datum;
import dev.kith.formats.data.Selection;
import dev.kith.formats.parquet.ParquetReader;
import java.io.IOException;

/** A Parquet file. */
final class ParquetRows implements Rows {
    private final ParquetReader reader;
    private final Source source;

    ParquetRows(ParquetReader reader, Source source) {
        this.reader = reader;
        this.source = source;
    }

    @Override
    public boolean advance() throws IOException {
        source.passed(reader.row() + 1, reader.rows());
        return reader.advance();
    }

    @Override
    public String position() {
        return "row " + reader.row();
    }

    @Override
    public Datum parse(Selection selection) throws IOException {
        return reader.read(selection);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
