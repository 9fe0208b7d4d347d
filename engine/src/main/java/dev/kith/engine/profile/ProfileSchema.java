package dev.kith.engine.profile;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.Value;
import dev.kith.engine.limits.InvalidEventException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The properties that make up the similarity. A profile reaches the graph only through {@link #admit}. */
public record ProfileSchema(List<Property> properties) {
    public ProfileSchema {
        properties = List.copyOf(properties);
        if (properties.isEmpty()) {
            throw new IllegalArgumentException("at least one property is needed");
        }
    }

    public static ProfileSchema of(Property... properties) {
        return new ProfileSchema(List.of(properties));
    }

    /** Whether every metric and dimension is known, as more than one shard requires. */
    public boolean isDecided() {
        for (Property property : properties) {
            if (!property.isDecided()) {
                return false;
            }
        }
        return true;
    }

    /**
     * Checks a profile, and returns the schema to use from now on: this very object, unless the profile decided a
     * metric or a dimension. A refused profile decides nothing.
     *
     * @throws InvalidEventException if a value does not fit its property, or the profile is too large
     */
    public ProfileSchema admit(Profile profile) {
        profile.checkSize();
        ProfileSchema admitted = this;
        for (int i = 0; i < properties.size(); i++) {
            Property property = properties.get(i);
            Value value = profile.values().get(property.name());
            Property decided = value == null ? property : property.admit(value);
            if (!property.isDecided() && !decided.equals(property)) {
                admitted = admitted.replacing(i, decided);
            }
        }
        return admitted;
    }

    private ProfileSchema replacing(int index, Property property) {
        List<Property> changed = new ArrayList<>(properties);
        changed.set(index, property);
        return new ProfileSchema(changed);
    }

    /** The profile's {@linkplain Metric#canonical canonical} values by name, for the properties that are decided. */
    public Map<String, Value> canonical(Profile profile) {
        Map<String, Value> values = new HashMap<>(4);
        for (Property property : properties) {
            Value value = profile.values().get(property.name());
            Metric metric = property.metric();
            Value canonical = value == null || metric == null || !property.isDecided() ? null : metric.canonical(value);
            if (canonical != null) {
                values.put(property.name(), canonical);
            }
        }
        return values;
    }

    /** The profile without the values that this schema has no property for, or would refuse. */
    public Profile fit(Profile profile) {
        Map<String, Value> fitting = new HashMap<>();
        for (Property property : properties) {
            Value value = profile.values().get(property.name());
            if (value != null && fits(value, property)) {
                fitting.put(property.name(), value);
            }
        }
        return fitting.size() == profile.values().size()
                ? profile
                : new Profile(fitting, profile.labels(), profile.links(), profile.attributes());
    }

    private static boolean fits(Value value, Property property) {
        try {
            property.admit(value);
            return true;
        } catch (InvalidEventException otherKindOrLength) {
            return false;
        }
    }

    /** The properties whose scores depend on a snapshot of their items' rarities. */
    public List<Property> takingRarities() {
        return properties.stream()
                .filter(property ->
                        property.metric() != null && property.metric().takesRarities())
                .toList();
    }

    /** This schema, scoring by these rarities of the properties that they name. */
    public ProfileSchema with(Map<String, Rarities> rarities) {
        return new ProfileSchema(properties.stream()
                .map(property ->
                        property.with(property.tuning().with(rarities.getOrDefault(property.name(), Rarities.NONE))))
                .toList());
    }
}
