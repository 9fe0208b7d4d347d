package dev.kith.formats.events;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.AvroReader;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.JsonReader;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.registry.Frame;
import dev.kith.formats.registry.RegisteredSchema;
import dev.kith.formats.registry.SchemaName;
import dev.kith.formats.registry.SchemaRegistry;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Parses those keys and values of one topic whose schemas are in a registry. */
record RegisteredRecords(@Nullable SchemaRegistry registry, String topic, EventMapper mapper) {
    /** Null for bytes that name no schema, and for any if there is no registry. */
    @Nullable
    Datum read(Frame.Part part, byte[] bytes, Headers headers, Selection selection) {
        Frame frame = registry == null ? null : Frame.of(part, bytes, headers);
        if (registry == null || frame == null) {
            return null;
        }
        RegisteredSchema schema = registry.schemaAt(new SchemaName(frame.path(), part.subject(topic)));
        if (schema instanceof RegisteredSchema.Avro avro) {
            return avro(bytes, frame.offset(), avro.schema(), selection);
        }
        if (schema instanceof RegisteredSchema.Protobuf protobuf) {
            return protobuf.messages().read(bytes, frame, selection);
        }
        if (schema instanceof RegisteredSchema.Unusable unusable) {
            throw new InvalidEventException(unusable.reason());
        }
        return JsonReader.read(bytes, frame.offset(), selection, null);
    }

    Datum avro(byte[] bytes, int offset, Schema schema, Selection selection) {
        AvroReader reader = new AvroReader(bytes, offset);
        Datum value = mapper.readAvro(reader, schema, selection);
        reader.expectEnd();
        return value;
    }
}
