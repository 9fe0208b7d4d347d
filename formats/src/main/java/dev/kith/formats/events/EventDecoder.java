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
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;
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

    private final String first;
    private final Map<String, EventMapper> mappers = new HashMap<>();
    private final EventMapper common;
    private final Inputs inputs;
    private final @Nullable SchemaRegistry registry;

    /** For one input. */
    public EventDecoder(EventSettings settings, @Nullable SchemaRegistry registry) {
        this(Inputs.of("profiles", settings), registry);
    }

    public EventDecoder(Inputs inputs, @Nullable SchemaRegistry registry) {
        this.first = inputs.names().get(0);
        this.common = new EventMapper(inputs.common());
        this.inputs = inputs;
        this.registry = registry;
        inputs.names().forEach(name -> mappers.put(name, new EventMapper(inputs.settingsOf(name))));
    }

    public Inputs inputs() {
        return inputs;
    }

    /** The id of the node of a record of the first input. Finding it takes every schema that the record needs. */
    public String id(byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
        return record(first, key, value, headers).route(false).id();
    }

    /** The event that a record of the first input is by itself. */
    public Event decode(byte @Nullable [] key, byte @Nullable [] value, Headers headers, ProfileSchema schema) {
        return record(first, key, value, headers).write(schema).alone();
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

        private Encoded(String topic, byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
            this.topic = topic;
            this.key = key;
            this.value = value;
            this.headers = headers;
            this.mapper = mappers.getOrDefault(topic, common);
            this.settings = inputs.settingsOf(topic);
        }

        /**
         * Where the record goes. It takes every schema that the other methods do.
         *
         * @param withPlain whether to give the key also of a record that leaves nothing to remember
         */
        public Route route(boolean withPlain) {
            Key parsed = key();
            // Where the key is the id, or there is none, nothing after the id matters.
            boolean mayStop = settings.collect().isEmpty() && settings.rules().idTemplate() == null;
            Route route = route(parsed, mayStop ? settings.idField() : null, withPlain);
            boolean plain = route.key() == null || route.key().kind() == RowKey.Kind.PLAIN;
            return plain || !mayStop ? route : route(parsed, null, withPlain);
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

        private Route route(Key parsed, @Nullable String lastField, boolean withPlain) {
            return new Identity(settings, change(mapper.idSelection(), lastField), () -> parsed)
                    .route(topic, withPlain);
        }

        /** Kafka Connect's JSON converter may write a tombstone as the four bytes {@code null}. */
        private Change change(Selection selection, @Nullable String lastField) {
            Datum parsed = value == null ? null : value(mapper, value, headers, selection, lastField);
            return Change.of(parsed == Datum.Blank.NULL && key != null ? null : parsed, headers, settings);
        }

        private Key key() {
            if (key == null) {
                return Key.NONE;
            }
            try {
                Header header = headers.lastHeader(Framing.KEY_HEADER);
                Datum registered = key.length == 0 || (header == null && Key.isSmallLong(key))
                        ? null
                        : registered(mapper, key, header, Selection.ALL);
                return registered == null ? Key.parse(key) : new Key(registered, null);
            } catch (InvalidEventException e) {
                return Key.unreadable(key, Objects.toString(e.getMessage()));
            }
        }
    }

    private Datum value(
            EventMapper mapper, byte[] bytes, Headers headers, Selection selection, @Nullable String lastField) {
        Datum registered = registered(mapper, bytes, headers.lastHeader(Framing.VALUE_HEADER), selection);
        if (registered != null) {
            return registered;
        }
        if (bytes.length >= SINGLE_OBJECT_PREFIX && bytes[0] == (byte) 0xC3 && bytes[1] == 1) {
            if (ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2) != PROFILE_EVENT) {
                throw new InvalidEventException("the Avro single-object value has another schema than ProfileEvent");
            }
            return avro(mapper, bytes, SINGLE_OBJECT_PREFIX, ProfileEvents.SCHEMA, selection);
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

    /** Parses bytes whose schema is in the registry; null for any others. A header goes before a prefix. */
    private @Nullable Datum registered(EventMapper mapper, byte[] bytes, @Nullable Header header, Selection selection) {
        byte[] named = header == null ? null : header.value();
        if (registry == null || (named == null && !Framing.isFramed(bytes))) {
            return null;
        }
        RegisteredSchema schema =
                registry.schemaAt(named != null ? Framing.pathInHeader(named) : Framing.pathInPrefix(bytes));
        int offset = named != null ? 0 : Framing.PREFIX_BYTES;
        if (schema instanceof RegisteredSchema.Avro avro) {
            return avro(mapper, bytes, offset, avro.schema(), selection);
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

    private static Datum avro(EventMapper mapper, byte[] bytes, int offset, Schema schema, Selection selection) {
        AvroReader reader = new AvroReader(bytes, offset);
        Datum value = mapper.readAvro(reader, schema, selection);
        reader.expectEnd();
        return value;
    }
}
