package dev.kith.formats.rows;

import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Selection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.commons.io.IOUtils;

/** The .fvecs format: each row is its length and that many floats, all of four bytes and little-endian. */
final class FvecsRows implements Rows {
    private final InputStream in;
    private final VectorFields fields;
    private long row = -1;
    private double[] vector = {};

    FvecsRows(InputStream in, VectorFields fields) {
        this.in = in;
        this.fields = fields;
    }

    @Override
    public boolean advance() throws IOException {
        row++;
        if (FileFormats.peek(in, 1).isEmpty()) {
            return false;
        }
        int dimensions = read(Integer.BYTES).getInt();
        VectorFields.checkDimensions(dimensions);
        ByteBuffer floats = read(Float.BYTES * dimensions);
        vector = new double[dimensions];
        for (int i = 0; i < dimensions; i++) {
            vector[i] = floats.getFloat();
        }
        return true;
    }

    @Override
    public String position() {
        return "row " + row;
    }

    @Override
    public Datum parse(Selection selection) {
        return fields.record(Long.toString(row), vector);
    }

    private ByteBuffer read(int count) throws IOException {
        return ByteBuffer.wrap(IOUtils.readFully(in, count)).order(ByteOrder.LITTLE_ENDIAN);
    }
}
