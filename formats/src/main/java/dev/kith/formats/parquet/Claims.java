package dev.kith.formats.parquet;

import dev.kith.formats.parse.MalformedFileException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.apache.parquet.format.Encoding;

/** Checks the counts inside a page. The library's decoders allocate whatever a few bytes there ask for. */
final class Claims {
    /** The most values that a decoder unpacks in one piece. */
    static final int MOST_VALUES = 1 << 24;

    /** A writer may pad the last run. */
    private static final int PADDING = 1 << 16;

    private final int values;

    /** For a page with this many values. */
    Claims(int values) {
        this.values = values;
    }

    private void checkRuns(ByteBuffer runs, int width) throws IOException {
        for (long seen = 0; seen < values && runs.hasRemaining(); ) {
            int header = Levels.varint(runs);
            long count = Integer.toUnsignedLong(header) >>> 1;
            boolean packed = (header & 1) == 1;
            if (packed) {
                checkCount(8 * count);
            }
            seen += packed ? 8 * count : count;
            runs.position((int) Math.min(runs.limit(), runs.position() + (packed ? count * width : (width + 7L) / 8)));
        }
    }

    void checkValues(ByteBuffer data, Encoding encoding) throws IOException {
        if (!data.hasRemaining()) {
            return;
        }
        switch (encoding) {
            case PLAIN_DICTIONARY, RLE_DICTIONARY -> checkRuns(data, Byte.toUnsignedInt(data.get()));
            case RLE -> checkRuns(data.position(Integer.BYTES), 1);
            case DELTA_BINARY_PACKED, DELTA_LENGTH_BYTE_ARRAY -> checkDeltas(data);
            case DELTA_BYTE_ARRAY -> checkPrefixes(data);
            default -> {} // the others read in place
        }
    }

    private int checkDeltas(ByteBuffer data) throws IOException {
        ByteBuffer header = data.duplicate();
        checkCount(Levels.varint(header)); // values in a block
        checkCount(Levels.varint(header)); // parts of a block
        int count = Levels.varint(header);
        checkCount(count);
        return count;
    }

    private void checkPrefixes(ByteBuffer data) throws IOException {
        int count = checkDeltas(data);
        ByteBufferInputStream in = ByteBufferInputStream.wrap(data.slice());
        DeltaBinaryPackingValuesReader prefixes = new DeltaBinaryPackingValuesReader();
        prefixes.initFromPage(values, in);
        for (int i = 0; i < count; i++) {
            if (prefixes.readInteger() > data.remaining()) {
                throw MalformedFileException.damaged("a page", null);
            }
        }
        checkDeltas(in.slice(in.available()));
    }

    private void checkCount(long count) throws MalformedFileException {
        if (count < 0 || count > (long) values + PADDING) {
            throw MalformedFileException.damaged("a page", null);
        }
        if (count > MOST_VALUES) {
            throw new MalformedFileException(
                    "a page packs more than " + MOST_VALUES + " values in one run; write smaller row groups");
        }
    }
}
