package dev.kith.formats.registry;

import dev.kith.engine.limits.InvalidEventException;
import java.nio.ByteBuffer;
import java.util.UUID;

/** Confluent's ways for a record to name its schema: a zero byte and a 4-byte id, or a one byte and a GUID. */
public final class Framing {
    public static final int PREFIX_BYTES = 5;
    public static final String KEY_HEADER = "__key_schema_id";

    static final String IDS = "/schemas/ids/";

    static final int GUID_BYTES = 17;

    private Framing() {}

    /** The payload with its schema's id before it. */
    public static byte[] frame(int schemaId, byte[] payload) {
        return ByteBuffer.allocate(PREFIX_BYTES + payload.length)
                .put((byte) 0)
                .putInt(schemaId)
                .put(payload)
                .array();
    }

    public static boolean isFramed(byte[] bytes) {
        return bytes.length >= PREFIX_BYTES && bytes[0] == 0;
    }

    public static int schemaId(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(1);
    }

    /** Where the registry keeps the schema of framed bytes. */
    static String pathInPrefix(byte[] framed) {
        return path(schemaId(framed));
    }

    /** Where the registry keeps the schema that a header names. */
    static String pathInHeader(byte[] header) {
        if (header.length >= GUID_BYTES && header[0] == 1) {
            ByteBuffer guid = ByteBuffer.wrap(header);
            return "/schemas/guids/" + new UUID(guid.getLong(1), guid.getLong(9));
        }
        if (isFramed(header)) {
            return pathInPrefix(header);
        }
        throw new InvalidEventException("the header that should name the schema holds neither an id nor a GUID");
    }

    static String path(int schemaId) {
        if (schemaId < 0) {
            throw new InvalidEventException("the schema id " + schemaId + " is negative");
        }
        return IDS + schemaId;
    }
}
