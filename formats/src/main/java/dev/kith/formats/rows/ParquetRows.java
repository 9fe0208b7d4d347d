package dev.kith.formats.rows;

import dev.kith.formats.parquet.ParquetReader;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Selection;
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
