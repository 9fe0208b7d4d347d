package dev.kith.formats.rows;

import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.MalformedFileException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes records of a file that holds nothing but vectors. */
final class VectorFields {
    private static final String DEFAULT_PROPERTY = "embedding";

    private final String idField;
    private final String property;

    VectorFields(EventSettings settings, @Nullable ProfileSchema schema) throws MalformedFileException {
        List<String> vectors = candidates(schema);
        if (vectors.size() != 1) {
            throw new MalformedFileException(
                    "it holds one vector for each node, so node-properties must name exactly one vector property");
        }
        this.idField = settings.idField();
        this.property = vectors.get(0);
    }

    Datum record(String id, double[] vector) {
        Map<String, Datum> fields = new LinkedHashMap<>();
        fields.put(idField, new Datum.Text(id));
        fields.put(property, new Datum.Numbers(vector, true));
        return new Datum.Struct(fields);
    }

    static void checkDimensions(int dimensions) throws MalformedFileException {
        if (dimensions < 1 || dimensions > Limits.DIMENSIONS) {
            throw new MalformedFileException(
                    "a vector has 1 to " + Limits.DIMENSIONS + " dimensions, not " + dimensions);
        }
    }

    /** The properties that a nameless vector could fill. */
    static List<String> candidates(@Nullable ProfileSchema schema) {
        if (schema == null) {
            return List.of(DEFAULT_PROPERTY);
        }
        return schema.properties().stream()
                .filter(property -> schema.properties().size() == 1
                        || property.metric() == null
                        || property.metric().kind().equals(FloatVector.KIND))
                .map(Property::name)
                .toList();
    }
}
