package dev.kith.formats.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Plain JSON objects in UTF-8. */
final class JsonOutput implements OutputEncoder {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .build();

    private final OutputSettings settings;

    interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    JsonOutput(OutputSettings settings) {
        this.settings = settings;
    }

    @Override
    public byte[] list(ListChange change) {
        return ListJson.write(change);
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

    static byte[] object(Fields fields) {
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
}
