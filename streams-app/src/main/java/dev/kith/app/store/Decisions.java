package dev.kith.app.store;

import dev.kith.avro.internal.StoredDecision;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.profile.Kinds;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import java.util.ArrayList;
import java.util.List;

/** What first values have decided, as it is stored, and squared with settings that a migration may have changed. */
final class Decisions {
    private Decisions() {}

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
                        .map(decision -> property.decidedBy(Kinds.named(decision.getKind()), decision.getDimensions()))
                        .orElse(property))
                .toList());
    }
}
