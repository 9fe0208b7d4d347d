package dev.kith.formats.registry;

import org.apache.avro.Schema;

/** What the registry says of the records that name one schema. */
public sealed interface RegisteredSchema {
    record Avro(Schema schema) implements RegisteredSchema {}

    record Protobuf(ProtobufMessages messages) implements RegisteredSchema {}

    /** The records are JSON, which needs no schema to be read. */
    record Json() implements RegisteredSchema {}

    /** The records cannot be read. */
    record Unusable(String reason) implements RegisteredSchema {}
}
