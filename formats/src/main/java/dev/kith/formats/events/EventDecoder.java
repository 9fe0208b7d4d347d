package dev.kith.formats.events;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.InvalidEventException;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.data.AvroReader;
import dev.kith.formats.data.Datum;
import dev.kith.formats.data.JsonReader;
import dev.kith.formats.data.Selection;
import dev.kith.formats.registry.Framing;
import dev.kith.formats.registry.RegisteredSchema;
import dev.kith.formats.registry.RegistryUnavailableException;
import dev.kith.formats.registry.SchemaRegistry;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Decodes Kafka records, telling their encodings apart one by one. Safe for many threads.
 *
 * <p>Both methods throw {@link InvalidEventException} for a record that can never be used, and {@link
 * RegistryUnavailableException} for one that must be tried again.
 */
public final class EventDecoder {
    private static final int SINGLE_OBJECT_PREFIX = 10;
    private static final long PROFILE_EVENT = SchemaNormalization.parsingFingerprint64(ProfileEvents.SCHEMA);

    private final EventMapper mapper;
    private final String idField;
    private final @Nullable SchemaRegistry registry;

    public EventDecoder(EventSettings settings, @Nullable SchemaRegistry registry) {
        this.mapper = new EventMapper(settings);
        this.idField = settings.idField();
        this.registry = registry;
    }

    /** The node's id, with as little parsing as possible. If {@link #decode} succeeds, its event has this id. */
    public String id(byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
        Datum parsed = value == null ? null : value(value, headers, mapper.idSelection(), idField);
        return mapper.id(parsed, () -> key(key, headers));
    }

    /** The event. The caller still has to apply it, and have the schema admit the result. */
    public Event decode(byte @Nullable [] key, byte @Nullable [] value, Headers headers, ProfileSchema schema) {
        Datum parsed = value == null ? null : value(value, headers, mapper.selection(schema), null);
        return mapper.event(parsed, () -> key(key, headers), schema);
    }

    private Datum value(byte[] bytes, Headers headers, Selection selection, @Nullable String lastField) {
        Datum registered = registered(bytes, headers.lastHeader(Framing.VALUE_HEADER), selection);
        if (registered != null) {
            return registered;
        }
        if (bytes.length >= SINGLE_OBJECT_PREFIX && bytes[0] == (byte) 0xC3 && bytes[1] == 1) {
            if (ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2) != PROFILE_EVENT) {
                throw new InvalidEventException("the Avro single-object value has another schema than ProfileEvent");
            }
            return avro(bytes, SINGLE_OBJECT_PREFIX, ProfileEvents.SCHEMA, selection);
        }
        try {
            return JsonReader.read(bytes, 0, selection, lastField);
        } catch (InvalidEventException e) {
            if (Framing.isFramed(bytes) || headers.lastHeader(Framing.VALUE_HEADER) != null) {
                throw new InvalidEventException(
                        "the value seems to name a schema in a registry, but schema-registry-url is not set", e);
            }
            throw e;
        }
    }

    private Datum key(byte @Nullable [] bytes, Headers headers) {
        if (bytes == null || bytes.length == 0) {
            return Datum.Blank.NULL;
        }
        Datum registered = registered(bytes, headers.lastHeader(Framing.KEY_HEADER), mapper.idSelection());
        if (registered != null) {
            return registered;
        }
        Datum text = text(bytes);
        try {
            return bytes[0] == '{' ? JsonReader.read(bytes, mapper.idSelection()) : text;
        } catch (InvalidEventException notJson) {
            return text; // such as a GUID in braces
        }
    }

    private static Datum text(byte[] key) {
        String refusal = "the value has no id, and the key is not UTF-8 text";
        if (key[0] == 0) {
            throw new InvalidEventException(refusal + (Framing.isFramed(key) ? "; is schema-registry-url set?" : ""));
        }
        try {
            return new Datum.Text(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(key))
                    .toString());
        } catch (CharacterCodingException e) {
            throw new InvalidEventException(refusal, e);
        }
    }

    /** Parses bytes whose schema is in the registry; null for any others. A header goes before a prefix. */
    private @Nullable Datum registered(byte[] bytes, @Nullable Header header, Selection selection) {
        byte[] named = header == null ? null : header.value();
        if (registry == null || (named == null && !Framing.isFramed(bytes))) {
            return null;
        }
        RegisteredSchema schema =
                registry.schemaAt(named != null ? Framing.pathInHeader(named) : Framing.pathInPrefix(bytes));
        int offset = named != null ? 0 : Framing.PREFIX_BYTES;
        if (schema instanceof RegisteredSchema.Avro avro) {
            return avro(bytes, offset, avro.schema(), selection);
        }
        if (schema instanceof RegisteredSchema.Unusable unusable) {
            throw new InvalidEventException(unusable.reason());
        }
        return JsonReader.read(bytes, offset, selection, null);
    }

    /** The registry that holds the records' schemas, if there is one. */
    public @Nullable SchemaRegistry registry() {
        return registry;
    }

    private Datum avro(byte[] bytes, int offset, Schema schema, Selection selection) {
        AvroReader reader = new AvroReader(bytes, offset);
        Datum value = mapper.readAvro(reader, schema, selection);
        reader.expectEnd();
        return value;
    }
}
