package dev.kith.formats.rows;

import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Selection;
import java.io.IOException;
import java.io.InputStream;

/** A .npy file: a matrix with a vector in each row. */
final class NpyRows implements Rows {
    private final NpyArray array;
    private final VectorFields fields;

    NpyRows(InputStream in, VectorFields fields) throws IOException {
        NpyHeader header = NpyHeader.read(in);
        if (!header.isMatrix()) {
            throw header.holdsNumbers() ? header.wrongShape() : header.wrongType();
        }
        this.array = new NpyArray(in, header);
        this.fields = fields;
    }

    @Override
    public boolean advance() throws IOException {
        return array.advance();
    }

    @Override
    public String position() {
        return "row " + array.row();
    }

    @Override
    public Datum parse(Selection selection) {
        return fields.record(Long.toString(array.row()), array.vector());
    }

    @Override
    public void close() throws IOException {
        array.close();
    }
}
