package dev.kith.formats.files;

import dev.kith.engine.profile.Metric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.formats.data.Datum;
import dev.kith.formats.events.EventSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes records of a file that holds nothing but vectors. The row number, from 0, is the id. */
final class VectorFields {
    private static final String DEFAULT_PROPERTY = "embedding";

    private final String idField;
    private final String property;

    VectorFields(EventSettings settings, @Nullable ProfileSchema schema) throws MalformedFileException {
        this.idField = settings.idField();
        this.property = schema == null ? DEFAULT_PROPERTY : vectorProperty(schema.properties());
    }

    Datum record(long row, double[] vector) {
        Map<String, Datum> fields = new LinkedHashMap<>();
        fields.put(idField, new Datum.Text(Long.toString(row)));
        fields.put(property, new Datum.Numbers(vector, true));
        return new Datum.Struct(fields);
    }

    private static String vectorProperty(List<Property> properties) throws MalformedFileException {
        List<Property> vectors = properties.stream()
                .filter(property -> properties.size() == 1
                        || property.metric() == null
                        || property.metric().kind() == Metric.Kind.VECTOR)
                .toList();
        if (vectors.size() != 1) {
            throw new MalformedFileException(
                    "it holds one vector for each node, so node-properties must name exactly one vector property");
        }
        return vectors.get(0).name();
    }
}
