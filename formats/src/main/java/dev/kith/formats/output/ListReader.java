package dev.kith.formats.output;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.kith.avro.NeighborList;
import dev.kith.engine.report.Neighbor;
import dev.kith.formats.registry.Framing;
import dev.kith.formats.registry.SchemaRegistry;
import java.io.IOException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.jspecify.annotations.Nullable;

/** Reads the values of the output topic, telling their formats apart by the first byte. */
public final class ListReader {
    private static final ObjectReader JSON = new ObjectMapper()
            .readerFor(ListChange.class)
            .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

    private final @Nullable SchemaRegistry registry;

    /** Without a registry, a framed record is taken to have this release's schema. */
    public ListReader(@Nullable SchemaRegistry registry) {
        this.registry = registry;
    }

    /** Throws {@link UnreadableOutputException} if the value is not a list. */
    public ListChange read(byte[] value) {
        try {
            if (value.length > 0 && value[0] == '{') {
                return JSON.readValue(value);
            }
            return change(
                    Framing.isFramed(value)
                            ? framed(value)
                            : NeighborList.getDecoder().decode(value));
        } catch (IOException | AvroRuntimeException | UnsupportedOperationException | IndexOutOfBoundsException e) {
            throw new UnreadableOutputException(e);
        }
    }

    private NeighborList framed(byte[] value) throws IOException {
        Schema own = NeighborList.getClassSchema();
        Schema written = registry == null ? own : registry.avroSchema(Framing.schemaId(value));
        Decoder body = DecoderFactory.get()
                .binaryDecoder(value, Framing.PREFIX_BYTES, value.length - Framing.PREFIX_BYTES, null);
        return new SpecificDatumReader<NeighborList>(written, own).read(null, body);
    }

    private static ListChange change(NeighborList list) {
        return new ListChange(
                list.getId(),
                list.getVersion(),
                list.getNeighbors().stream()
                        .map(neighbor -> new Neighbor(neighbor.getId(), neighbor.getSimilarity()))
                        .toList(),
                list.getAdded(),
                list.getRemoved());
    }
}
