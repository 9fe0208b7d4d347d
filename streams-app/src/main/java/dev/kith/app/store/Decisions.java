package dev.kith.app.store;

import dev.kith.avro.internal.StoredDecision;
import dev.kith.engine.profile.InvalidEventException;
import dev.kith.engine.profile.Metric;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.profile.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Squares what is stored with the schema of the day, which events or a migration may have changed since. */
public final class Decisions {
    private Decisions() {}

    /** The profile without the values that the schema has no property for, or would refuse. */
    public static Profile fit(Profile stored, ProfileSchema schema) {
        Map<String, Value> fitting = new HashMap<>();
        for (Property property : schema.properties()) {
            Value value = stored.values().get(property.name());
            if (value != null && fits(value, property)) {
                fitting.put(property.name(), value);
            }
        }
        return fitting.size() == stored.values().size()
                ? stored
                : new Profile(fitting, stored.labels(), stored.links());
    }

    private static boolean fits(Value value, Property property) {
        try {
            property.admit(value);
            return true;
        } catch (InvalidEventException otherKindOrLength) {
            return false;
        }
    }

    static List<StoredDecision> of(ProfileSchema schema) {
        List<StoredDecision> decisions = new ArrayList<>();
        for (Property property : schema.properties()) {
            Metric metric = property.metric();
            if (metric != null && property.isDecided()) {
                decisions.add(new StoredDecision(property.name(), metric.kind().name(), property.dimensions()));
            }
        }
        return decisions;
    }

    static ProfileSchema apply(List<StoredDecision> decisions, ProfileSchema configured) {
        return new ProfileSchema(configured.properties().stream()
                .map(property -> decisions.stream()
                        .filter(decision -> decision.getProperty().equals(property.name()))
                        .findAny()
                        .map(decision -> apply(decision, property))
                        .orElse(property))
                .toList());
    }

    private static Property apply(StoredDecision decision, Property property) {
        Metric stated = property.metric();
        Metric.Kind kind = property.dimensions() > 0 ? Metric.Kind.VECTOR : Metric.Kind.valueOf(decision.getKind());
        Metric metric = stated != null ? stated : Metric.defaultFor(kind);
        boolean lengthIsOpen = metric.kind() == Metric.Kind.VECTOR && property.dimensions() == 0;
        int dimensions = lengthIsOpen ? decision.getDimensions() : property.dimensions();
        return new Property(property.name(), metric, property.weight(), dimensions);
    }
}
