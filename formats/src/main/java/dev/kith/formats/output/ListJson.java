package dev.kith.formats.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.kith.engine.report.Neighbor;
import java.io.IOException;
import java.util.List;

/** A list's JSON form. */
public final class ListJson {
    private ListJson() {}

    /** Kept apart so that a service, which only writes, does not load the data binder. */
    private static final class Reading {
        static final ObjectReader READER = new ObjectMapper()
                .readerFor(ListChange.class)
                .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);
    }

    /** One line of UTF-8, without a line end. */
    public static byte[] write(ListChange change) {
        return JsonOutput.object(json -> {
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

    static ListChange read(byte[] json) throws IOException {
        return Reading.READER.readValue(json);
    }

    private static void writeIds(JsonGenerator json, String field, List<String> ids) throws IOException {
        json.writeArrayFieldStart(field);
        for (String id : ids) {
            json.writeString(id);
        }
        json.writeEndArray();
    }
}
