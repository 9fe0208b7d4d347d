package dev.kith.formats;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.registry.SchemaRegistry;
import org.apache.kafka.common.header.Headers;

/** Decodes the records of a single topic, each by itself. */
public record OneInput(EventDecoder decoder) {
    private static final String TOPIC = "profiles";

    public OneInput(EventSettings settings, SchemaRegistry registry) {
        this(new EventDecoder(Inputs.of(TOPIC, settings), registry));
    }

    /** The node that the router would send the record to. */
    public String id(byte[] key, byte[] value, Headers headers) {
        return decoder.record(TOPIC, key, value, headers).route(false).id();
    }

    public Event decode(byte[] key, byte[] value, Headers headers, ProfileSchema schema) {
        return decoder.record(TOPIC, key, value, headers).write(schema).alone();
    }
}
