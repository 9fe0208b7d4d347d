package dev.kith.formats.output;

import dev.kith.avro.Edge;
import dev.kith.avro.EdgeKey;
import dev.kith.avro.Neighbor;
import dev.kith.avro.NeighborList;
import dev.kith.formats.registry.Framing;
import dev.kith.formats.registry.SchemaRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/** Avro's binary encoding, after a prefix that names the schema: by its id in the registry, or else its fingerprint. */
final class AvroOutput implements OutputEncoder {
    private static final EncoderFactory ENCODERS = new EncoderFactory().configureBufferSize(256);
    private static final byte[] SINGLE_OBJECT_MARKER = {(byte) 0xC3, 0x01};

    private final String relationshipType;
    private final byte[] listPrefix;
    private final byte[] edgeKeyPrefix;
    private final byte[] edgePrefix;

    private interface Body {
        void writeTo(Encoder encoder) throws IOException;
    }

    AvroOutput(OutputSettings settings, @Nullable SchemaRegistry registry) {
        SchemaRegistry edgeRegistry = settings.edgesTopic() == null ? null : registry;
        relationshipType = settings.relationshipType();
        listPrefix = prefix(registry, settings.topic() + "-value", NeighborList.getClassSchema());
        edgeKeyPrefix = prefix(edgeRegistry, settings.edgesTopic() + "-key", EdgeKey.getClassSchema());
        edgePrefix =
                prefix(edgeRegistry, settings.edgesTopic() + "-value", edgeSchema(settings.relationshipProperty()));
    }

    @Override
    public byte[] list(ListChange change) {
        List<Neighbor> neighbors = new ArrayList<>(change.neighbors().size());
        change.neighbors().forEach(neighbor -> neighbors.add(new Neighbor(neighbor.id(), neighbor.similarity())));
        NeighborList list =
                new NeighborList(change.id(), change.version(), neighbors, change.added(), change.removed());
        return write(listPrefix, list::customEncode);
    }

    @Override
    public byte[] edgeKey(String source, String target) {
        return write(edgeKeyPrefix, new EdgeKey(source, target)::customEncode);
    }

    @Override
    public byte[] edge(String source, String target, double similarity) {
        return write(edgePrefix, new Edge(source, target, relationshipType, similarity)::customEncode);
    }

    /** {@link Edge} with its score renamed, which leaves the binary encoding as it is. */
    private static Schema edgeSchema(String property) {
        Schema edge = Edge.getClassSchema();
        List<Schema.Field> fields = edge.getFields().stream()
                .map(field -> new Schema.Field(
                        field.name().equals("similarity") ? property : field.name(), field.schema(), field.doc()))
                .toList();
        return Schema.createRecord(edge.getName(), edge.getDoc(), edge.getNamespace(), false, fields);
    }

    private static byte[] prefix(@Nullable SchemaRegistry registry, String subject, Schema schema) {
        if (registry != null) {
            return Framing.frame(registry.register(subject, schema), new byte[0]);
        }
        return ByteBuffer.allocate(SINGLE_OBJECT_MARKER.length + Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(SINGLE_OBJECT_MARKER)
                .putLong(SchemaNormalization.parsingFingerprint64(schema))
                .array();
    }

    private static byte[] write(byte[] prefix, Body body) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        bytes.writeBytes(prefix);
        try {
            BinaryEncoder encoder = ENCODERS.binaryEncoder(bytes, null);
            body.writeTo(encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
