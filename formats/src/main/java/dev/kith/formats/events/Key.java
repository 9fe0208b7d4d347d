package dev.kith.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.JsonReader;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.parse.StrictText;
import dev.kith.formats.registry.Framing;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A record's key, parsed: JSON, Kafka Connect's {@code Struct{id=1}}, a big-endian integer, or text.
 *
 * @param value null for no key, and bytes for one that cannot be read
 * @param unreadable why it cannot
 */
public record Key(Datum value, @Nullable String unreadable) {
    static final Key NONE = new Key(Datum.Blank.NULL, null);

    private static final String STRUCT = "Struct{";
    private static final Pattern NEXT_FIELD = Pattern.compile(",(?=[\\p{L}\\p{N}_.$-]{1,128}+=)");

    /** Reads a key that has no schema in a registry. Any bytes give a result. */
    public static Key parse(byte[] bytes) {
        if (bytes.length == 0) {
            return NONE;
        }
        String text = StrictText.decode(bytes, UTF_8);
        boolean printable = text != null && text.chars().noneMatch(Character::isISOControl);
        if (!printable && bytes.length == Integer.BYTES) {
            return new Key(new Datum.Whole(ByteBuffer.wrap(bytes).getInt()), null);
        }
        if (isSmallLong(bytes) || (!printable && bytes.length == Long.BYTES && bytes[0] != 0)) {
            return new Key(new Datum.Whole(ByteBuffer.wrap(bytes).getLong()), null);
        }
        if (text != null && bytes[0] != 0) {
            return new Key(structured(text, bytes), null);
        }
        String cause = !Framing.isFramed(bytes)
                ? ", nor a big-endian integer of 4 or 8 bytes"
                : bytes.length == Long.BYTES
                        ? ", and could be a big-endian integer or name a schema; is schema-registry-url set?"
                        : "; is schema-registry-url set?";
        return unreadable(bytes, "the value has no id, and the key is not UTF-8 text" + cause);
    }

    static Key unreadable(byte[] bytes, String reason) {
        return new Key(new Datum.Bytes(Base64.getEncoder().encodeToString(bytes)), reason);
    }

    /** Whether the bytes are a 64-bit integer for certain. As a registry's prefix, they would name the schema 0. */
    static boolean isSmallLong(byte[] bytes) {
        return bytes.length == Long.BYTES && bytes[0] == 0 && Framing.schemaId(bytes) == 0;
    }

    boolean isPresent() {
        return value != Datum.Blank.NULL;
    }

    private static Datum structured(String text, byte[] bytes) {
        if (text.startsWith(STRUCT) && text.endsWith("}")) {
            return struct(text);
        }
        if (bytes[0] == '{' || bytes[0] == '"') {
            try {
                return JsonReader.read(bytes, Selection.ALL);
            } catch (InvalidEventException notJson) {
                return new Datum.Text(text); // such as a GUID in braces
            }
        }
        return new Datum.Text(text);
    }

    /** What Kafka Connect's StringConverter makes of a record. It escapes nothing. */
    private static Datum struct(String text) {
        Map<String, Datum> fields = new LinkedHashMap<>();
        for (String field : NEXT_FIELD.split(text.substring(STRUCT.length(), text.length() - 1), -1)) {
            int equals = field.indexOf('=');
            if (equals < 1
                    || fields.put(field.substring(0, equals), new Datum.Text(field.substring(equals + 1))) != null) {
                return new Datum.Text(text);
            }
        }
        return new Datum.Struct(fields);
    }
}
