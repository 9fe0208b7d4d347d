package dev.kith.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Kinds;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Filters;
import dev.kith.formats.OneInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** Short ways to write events in tests. JSON has apostrophes for quotes here. */
public final class Samples {
    public static final ProfileSchema PEOPLE = schema("age:SCALAR,films:JACCARD,embedding:COSINE");

    private Samples() {}

    public static ProfileSchema schema(String properties) {
        return new ProfileSchema(Arrays.stream(properties.split(",", -1))
                .map(property -> property.split(":", -1))
                .map(parts -> new Property(parts[0], parts.length > 1 ? Kinds.metric(parts[1]) : null, 1, 0))
                .toList());
    }

    public static EventSettings settings(String id, Map<String, List<String>> combine, Map<String, String> collect) {
        return new EventSettings(id, "labels", "links", combine, collect, Filters.NONE, RowRules.DEFAULT);
    }

    public static byte[] json(String text) {
        return text == null ? null : text.replace('\'', '"').getBytes(UTF_8);
    }

    /** Decodes as the service does: the router takes the id, and the shard must find the same one. */
    public static Event decode(OneInput decoder, byte[] key, byte[] value, ProfileSchema schema) {
        Event event = decoder.decode(key, value, new RecordHeaders(), schema);
        String routed = decoder.id(key, value, new RecordHeaders());
        if (!routed.equals(event.id())) {
            throw new AssertionError("an event for " + event.id() + " was routed as " + routed);
        }
        return event;
    }

    public static Event decode(EventSettings settings, String key, String value, ProfileSchema schema) {
        return decode(new OneInput(settings, null), json(key), json(value), schema);
    }

    public static Event decode(String key, String value) {
        return decode(EventSettings.DEFAULT, key, value, PEOPLE);
    }

    public static Event replace(String id, Map<String, Value> values) {
        return new Event.Replace(id, Profile.of(values));
    }

    public static Event patch(String id, String property, Event.Edit edit) {
        return new Event.Patch(id, Map.of(property, edit), null, null);
    }

    public static ItemSet strings(String... items) {
        return ItemSet.of(new long[0], List.of(items));
    }

    public static Schema avroSchema(String text) {
        return new Schema.Parser().parse(text.replace('\'', '"'));
    }

    /** The value that Avro's own JSON encoding spells. */
    public static Object avroValue(Schema schema, String text) {
        try {
            return new GenericDatumReader<>(schema)
                    .read(null, DecoderFactory.get().jsonDecoder(schema, text.replace('\'', '"')));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] avro(Schema schema, String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            new GenericDatumWriter<>(schema)
                    .write(avroValue(schema, text), EncoderFactory.get().directBinaryEncoder(bytes, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
