package dev.kith.formats.parse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Map;

/** Writes a datum as JSON that {@link JsonReader} reads to the same meaning. Skipped fields are left out. */
public final class JsonWriter {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private JsonWriter() {}

    public static byte[] write(Datum datum) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            write(datum, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(Datum datum, JsonGenerator json) throws IOException {
        if (datum instanceof Datum.Struct struct) {
            json.writeStartObject();
            for (Map.Entry<String, Datum> field : struct.fields().entrySet()) {
                if (field.getValue() != Datum.Blank.SKIPPED) {
                    json.writeFieldName(field.getKey());
                    write(field.getValue(), json);
                }
            }
            json.writeEndObject();
        } else if (datum instanceof Datum.Sequence list) {
            json.writeStartArray();
            for (Datum item : list.items()) {
                if (item instanceof Datum.Real real && isFloatFraction(real.value())) {
                    json.writeNumber((float) real.value());
                } else {
                    write(item, json);
                }
            }
            json.writeEndArray();
        } else if (datum instanceof Datum.Text text) {
            json.writeString(text.value());
        } else if (datum instanceof Datum.Bytes bytes) {
            json.writeString(bytes.base64());
        } else if (datum instanceof Datum.Whole number) {
            json.writeNumber(number.value());
        } else if (datum instanceof Datum.Real number) {
            json.writeNumber(number.value());
        } else if (datum instanceof Datum.Huge number) {
            json.writeNumber(new BigInteger(number.digits()));
        } else if (datum instanceof Datum.Flag flag) {
            json.writeBoolean(flag.value());
        } else {
            json.writeNull();
        }
    }

    /** A fraction in a list can only be a vector's component, so a float's few digits are enough for it. */
    private static boolean isFloatFraction(double value) {
        return (float) value == value && value != Math.rint(value);
    }
}
