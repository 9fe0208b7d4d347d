package dev.kith.formats.events;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.JsonReader;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.registry.Frame;
import dev.kith.formats.registry.Framing;
import dev.kith.formats.registry.SchemaRegistry;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.SchemaNormalization;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Decodes Kafka records, telling their encodings apart one by one. Safe for many threads.
 *
 * <p>The methods throw {@link InvalidEventException} for a record that can never be used, and {@link
 * RegistryUnavailableException} for one that must be tried again.
 */
public final class EventDecoder {
    private static final int SINGLE_OBJECT_PREFIX = 10;
    private static final long PROFILE_EVENT = SchemaNormalization.parsingFingerprint64(ProfileEvents.SCHEMA);

    private final Map<String, EventMapper> mappers = new HashMap<>();
    private final EventMapper common;
    private final Inputs inputs;
    private final @Nullable SchemaRegistry registry;

    public EventDecoder(Inputs inputs, @Nullable SchemaRegistry registry) {

        this.common = new EventMapper(inputs.common());
        this.inputs = inputs;
        this.registry = registry;
        inputs.names().forEach(name -> mappers.put(name, new EventMapper(inputs.settingsOf(name))));
    }

    public Inputs inputs() {
        return inputs;
    }

    public Encoded record(String topic, byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
        return new Encoded(topic, key, value, headers);
    }

    /** One record of an input, of which each method parses what it needs. */
    public final class Encoded {
        private final String topic;
        private final byte @Nullable [] key;
        private final byte @Nullable [] value;
        private final Headers headers;
        private final EventMapper mapper;
        private final EventSettings settings;
        private final RegisteredRecords registered;

        private Encoded(String topic, byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
            this.topic = topic;
            this.key = key;
            this.value = value;
            this.headers = headers;
            this.mapper = mappers.getOrDefault(topic, common);
            this.settings = inputs.settingsOf(topic);
            this.registered = new RegisteredRecords(registry, topic, mapper);
        }

        /**
         * Where the record goes. It takes every schema that the other methods do.
         *
         * @param withPlain whether to give the key also of a record that leaves nothing to remember
         */
        public Route route(boolean withPlain) {
            Key parsed = key();
            if (settings.collect().isEmpty() && settings.rules().idTemplate() == null) {
                // Where the key is the id, or there is none, nothing after the id matters.
                Change start = change(mapper.idSelection(), settings.idField());
                Identity identity = new Identity(settings, start, () -> parsed);
                if (start.row().get(settings.idField()) == null || identity.isKeyedById()) {
                    return identity.route(topic, withPlain);
                }
            }
            return new Identity(settings, change(mapper.idSelection(), null), () -> parsed).route(topic, withPlain);
        }

        /** What the record asks of the node of its route. */
        public Write write(ProfileSchema schema) {
            Change change = change(mapper.selection(schema), null);
            return mapper.write(change, new Identity(settings, change, this::key), schema);
        }

        /** What it asks of the node that its row has left, if there is one. */
        public @Nullable Write former(ProfileSchema schema) {
            Change change = change(mapper.idSelection(), null);
            return mapper.former(change, new Identity(settings, change, this::key), schema);
        }

        /** Kafka Connect's JSON converter may write a tombstone as the four bytes {@code null}. */
        private Change change(Selection selection, @Nullable String lastField) {
            Datum parsed = value == null ? null : value(registered, value, headers, selection, lastField);
            return Change.of(parsed == Datum.Blank.NULL && key != null ? null : parsed, headers, settings);
        }

        private Key key() {
            if (key == null) {
                return Key.NONE;
            }
            try {
                Header header = headers.lastHeader(Framing.KEY_HEADER);
                Datum parsed = key.length == 0 || (header == null && Key.isSmallLong(key))
                        ? null
                        : registered.read(Frame.Part.KEY, key, headers, Selection.ALL);
                return parsed == null ? Key.parse(key) : new Key(parsed, null);
            } catch (InvalidEventException e) {
                return Key.unreadable(key, Objects.toString(e.getMessage()));
            }
        }
    }

    private static Datum value(
            RegisteredRecords registered,
            byte[] bytes,
            Headers headers,
            Selection selection,
            @Nullable String lastField) {
        Datum parsed = registered.read(Frame.Part.VALUE, bytes, headers, selection);
        if (parsed != null) {
            return parsed;
        }
        if (bytes.length >= SINGLE_OBJECT_PREFIX && bytes[0] == (byte) 0xC3 && bytes[1] == 1) {
            if (ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2) != PROFILE_EVENT) {
                throw new InvalidEventException("the Avro single-object value has another schema than ProfileEvent");
            }
            return registered.avro(bytes, SINGLE_OBJECT_PREFIX, ProfileEvents.SCHEMA, selection);
        }
        try {
            return JsonReader.read(bytes, 0, selection, lastField);
        } catch (InvalidEventException e) {
            if (Frame.of(Frame.Part.VALUE, bytes, headers) != null) {
                throw new InvalidEventException(
                        "the value seems to name a schema in a registry, but schema-registry-url is not set", e);
            }
            throw e;
        }
    }

    /** The registry that holds the records' schemas, if there is one. */
    public @Nullable SchemaRegistry registry() {
        return registry;
    }
}
