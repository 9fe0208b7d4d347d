package dev.kith.formats.rows;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.events.EventMapper;
import dev.kith.formats.parse.AvroReader;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.Selection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.InvalidNumberEncodingException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/** An Avro container file. Avro's own reader would unpack a block of any size into the heap. */
final class AvroRows implements Rows {
    static final String MAGIC = "Obj\1";

    private static final int HEADER_BYTES = 2 << 20;
    private static final int SYNC_BYTES = 16;

    private final InputStream in;
    private final BinaryDecoder frames;
    private final EventMapper mapper;
    private final Schema schema;
    private final AvroCodec codec;
    private final byte[] sync;
    private AvroReader block = new AvroReader(new byte[0], 0);
    private long leftInBlock;
    private long record;

    AvroRows(InputStream in, EventMapper mapper) throws IOException {
        this.in = in;
        this.frames = DecoderFactory.get().directBinaryDecoder(in, null);
        this.mapper = mapper;
        in.skipNBytes(MAGIC.length());
        Map<String, String> metadata = metadata();
        this.codec = AvroCodec.named(metadata.getOrDefault("avro.codec", "null"));
        this.sync = bytes(SYNC_BYTES, SYNC_BYTES);
        try {
            this.schema = AvroReader.parseSchema(metadata.getOrDefault("avro.schema", "null"), List.of());
        } catch (InvalidEventException e) {
            throw malformed(e);
        }
    }

    @Override
    public boolean advance() throws IOException {
        record++;
        for (int empty = 0; leftInBlock == 0; empty++) {
            try {
                block.expectEnd();
            } catch (InvalidEventException e) {
                throw malformed(e);
            }
            if (FileFormats.peek(in, 1).isEmpty()) {
                return false;
            }
            if (empty == HEADER_BYTES / SYNC_BYTES) {
                throw new MalformedFileException("there is nothing but empty blocks");
            }
            readBlock();
        }
        leftInBlock--;
        return true;
    }

    @Override
    public String position() {
        return "record " + record;
    }

    /** Nothing marks where a record ends, so one that cannot be parsed ends the file. */
    @Override
    public Datum parse(Selection selection) throws IOException {
        try {
            return mapper.readAvro(block, schema, selection);
        } catch (InvalidEventException e) {
            throw malformed(e);
        }
    }

    private void readBlock() throws IOException {
        leftInBlock = number();
        byte[] packed = bytes(number(), AvroCodec.BLOCK_BYTES);
        if (!Arrays.equals(sync, bytes(SYNC_BYTES, SYNC_BYTES))) {
            throw new MalformedFileException("a block does not end with the file's sync marker");
        }
        byte[] data = codec.unpack(packed);
        if (leftInBlock < 0 || leftInBlock > data.length) {
            throw new MalformedFileException("a block of " + data.length + " bytes claims " + leftInBlock + " records");
        }
        block = new AvroReader(data, 0);
    }

    private Map<String, String> metadata() throws IOException {
        Map<String, String> metadata = new HashMap<>();
        int room = HEADER_BYTES;
        for (long count = number(); count != 0; count = number()) {
            if (count < 0) {
                number(); // the size in bytes
            }
            for (long i = 0; i != (count < 0 ? -count : count); i++) {
                byte[] key = bytes(number(), room);
                byte[] value = bytes(number(), room);
                room -= key.length + value.length + 64;
                metadata.put(new String(key, StandardCharsets.UTF_8), new String(value, StandardCharsets.UTF_8));
            }
        }
        return metadata;
    }

    private long number() throws IOException {
        try {
            return frames.readLong();
        } catch (InvalidNumberEncodingException e) {
            throw new MalformedFileException("a length is not a valid Avro number", e);
        }
    }

    private byte[] bytes(long count, int most) throws IOException {
        if (count < 0 || count > most) {
            throw new MalformedFileException(
                    "it claims a length of " + count + " bytes where at most " + most + " fit");
        }
        byte[] bytes = new byte[(int) count];
        frames.readFixed(bytes);
        return bytes;
    }

    private static MalformedFileException malformed(InvalidEventException cause) {
        return new MalformedFileException(String.valueOf(cause.getMessage()), cause);
    }
}
