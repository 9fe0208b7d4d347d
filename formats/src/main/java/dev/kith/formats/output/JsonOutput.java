package dev.kith.formats.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.kith.engine.report.Neighbor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Plain JSON objects in UTF-8. */
public final class JsonOutput implements OutputEncoder {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .build();

    private final OutputSettings settings;

    private interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    JsonOutput(OutputSettings settings) {
        this.settings = settings;
    }

    @Override
    public byte[] list(ListChange change) {
        return line(change);
    }

    /** One line of UTF-8, without a line end. */
    public static byte[] line(ListChange change) {
        return object(json -> {
            json.writeStringField("id", change.id());
            json.writeNumberField("version", change.version());
            json.writeArrayFieldStart("neighbors");
            for (Neighbor neighbor : change.neighbors()) {
                json.writeStartObject();
                json.writeStringField("id", neighbor.id());
                json.writeNumberField("similarity", neighbor.similarity());
                json.writeEndObject();
            }
            json.writeEndArray();
            writeIds(json, "added", change.added());
            writeIds(json, "removed", change.removed());
        });
    }

    @Override
    public byte[] edgeKey(String source, String target) {
        return object(json -> {
            json.writeStringField("source", source);
            json.writeStringField("target", target);
        });
    }

    @Override
    public byte[] edge(String source, String target, double similarity) {
        return object(json -> {
            json.writeStringField("source", source);
            json.writeStringField("target", target);
            json.writeStringField("type", settings.relationshipType());
            json.writeNumberField(settings.relationshipProperty(), similarity);
        });
    }

    private static byte[] object(Fields fields) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            fields.writeTo(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void writeIds(JsonGenerator json, String field, List<String> ids) throws IOException {
        json.writeArrayFieldStart(field);
        for (String id : ids) {
            json.writeString(id);
        }
        json.writeEndArray();
    }
}
