package dev.kith.formats.registry;

import dev.kith.engine.limits.InvalidEventException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * What a serializer has put around a key or a value to name its schema, in Confluent's ways or Apicurio's.
 *
 * @param path where the registry keeps the schema
 * @param offset at which the bytes go on
 * @param message how a Protobuf record tells which of the schema's messages it is
 */
public record Frame(String path, int offset, Message message) {
    private static final int APICURIO_PREFIX_BYTES = 1 + Long.BYTES;

    /** A record's key or its value. */
    public enum Part {
        KEY,
        VALUE;

        private final String word = name().toLowerCase(Locale.ROOT);
        private final String confluentId = "__" + word + "_schema_id";
        private final String globalId = "apicurio." + word + ".globalId";
        private final String contentId = "apicurio." + word + ".contentId";
        private final String encoding = "apicurio." + word + ".encoding";

        /** The subject that serializers give a topic's schemas by default. */
        public String subject(String topic) {
            return topic + "-" + word;
        }
    }

    public sealed interface Message {
        /** At the frame's offset: by Confluent's indexes, or by Apicurio's name. */
        record InPayload() implements Message {}

        /** By Confluent's indexes, which a header has. */
        @SuppressWarnings("ArrayRecordComponent") // read once, and never compared
        record Indexed(byte[] indexes) implements Message {}

        /** By a header of Apicurio's. Without one, the payload may have the name, and else it is the first message. */
        record Named(@Nullable String name) implements Message {}
    }

    /** Null for bytes that name no schema. A header goes before a prefix. */
    public static @Nullable Frame of(Part part, byte[] bytes, Headers headers) {
        byte[] confluent = valueOf(headers, part.confluentId);
        if (confluent != null) {
            String path = Framing.pathInHeader(confluent);
            int idBytes = confluent[0] == 0 ? Framing.PREFIX_BYTES : Framing.GUID_BYTES;
            return new Frame(path, 0, new Message.Indexed(Arrays.copyOfRange(confluent, idBytes, confluent.length)));
        }
        byte[] globalId = valueOf(headers, part.globalId);
        byte[] contentId = valueOf(headers, part.contentId);
        if (globalId != null) {
            return inApicurioHeaders(part, bytes, headers, Apicurio.path(number(globalId, part.globalId)));
        }
        if (contentId != null) {
            // Apicurio's Confluent-compatible API goes by content ids.
            return inApicurioHeaders(part, bytes, headers, Framing.IDS + number(contentId, part.contentId));
        }
        if (!Framing.isFramed(bytes)) {
            return null;
        }
        // Ids start at 1, so four zeros are the upper half of Apicurio's id of eight bytes.
        if (Framing.schemaId(bytes) == 0 && bytes.length >= APICURIO_PREFIX_BYTES) {
            String path = Apicurio.path(ByteBuffer.wrap(bytes).getLong(1));
            return new Frame(path, APICURIO_PREFIX_BYTES, new Message.Named(null));
        }
        return new Frame(Framing.pathInPrefix(bytes), Framing.PREFIX_BYTES, new Message.InPayload());
    }

    private static @Nullable Frame inApicurioHeaders(Part part, byte[] bytes, Headers headers, String path) {
        String encoding = textOf(headers, part.encoding);
        if ("JSON".equals(encoding)) {
            throw new InvalidEventException("the header " + part.encoding + " says Avro's JSON encoding, which Kith"
                    + " does not read; set the producer's apicurio.registry.avro.encoding to BINARY");
        }
        // Only Avro has that header. Under a JSON Schema the bytes are plain JSON, which needs no registry.
        if (encoding == null && isJsonObject(bytes)) {
            return null;
        }
        return new Frame(
                path,
                0,
                new Message.Named(textOf(headers, "apicurio.protobuf.type" + (part == Part.KEY ? ".key" : ""))));
    }

    private static boolean isJsonObject(byte[] bytes) {
        int last = bytes.length - 1;
        while (last > 0 && Character.isWhitespace(bytes[last])) {
            last--;
        }
        return last > 0 && bytes[0] == '{' && bytes[last] == '}';
    }

    private static long number(byte[] id, String header) {
        return switch (id.length) {
            case Long.BYTES -> ByteBuffer.wrap(id).getLong();
            case Integer.BYTES -> ByteBuffer.wrap(id).getInt();
            default -> throw new InvalidEventException("the header " + header + " holds no id of 4 or 8 bytes");
        };
    }

    private static @Nullable String textOf(Headers headers, String name) {
        byte[] value = valueOf(headers, name);
        return value == null ? null : new String(value, StandardCharsets.UTF_8);
    }

    private static byte @Nullable [] valueOf(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        return header == null ? null : header.value();
    }
}
