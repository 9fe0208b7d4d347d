package dev.kith.app.topology;

import dev.kith.app.store.Decisions;
import dev.kith.app.store.Ledger;
import dev.kith.app.store.ShardStore;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A shard's stored profiles, and the schema that they have decided. */
final class Profiles {
    private static final Logger LOG = LoggerFactory.getLogger(Profiles.class);

    private final ShardStore store;
    private final Ledger ledger;
    private ProfileSchema schema;

    Profiles(ShardStore store, Ledger ledger, ProfileSchema configured) {
        this.store = store;
        this.ledger = ledger;
        this.schema = ledger.schema(configured);
    }

    ProfileSchema schema() {
        return schema;
    }

    @Nullable
    Profile get(String id) {
        Profile stored = store.profile(id);
        return stored == null ? null : Decisions.fit(stored, schema);
    }

    /**
     * Stores the event's result, and returns whether it differs from the profile before.
     *
     * @throws dev.kith.engine.profile.InvalidEventException before anything is changed
     */
    boolean apply(Event event) {
        Profile before = get(event.id());
        Profile after = event.applyTo(before);
        if (Objects.equals(before, after)) {
            return false;
        }
        if (after != null) {
            decide(after);
        }
        store.putProfile(event.id(), after);
        return true;
    }

    /** The part of a stored profile that the schema takes; it may decide what a migration has left open. */
    Profile adopt(Profile stored) {
        Profile fitting = Decisions.fit(stored, schema);
        decide(fitting);
        return fitting;
    }

    private void decide(Profile profile) {
        ProfileSchema decided = schema.admit(profile);
        if (decided.equals(schema)) {
            return;
        }
        for (Property property : decided.properties()) {
            if (!schema.properties().contains(property)) {
                LOG.info(
                        "Comparing {} by {}{}, as its first value suggests.",
                        property.name(),
                        property.metric(),
                        property.dimensions() > 0 ? " in " + property.dimensions() + " dimensions" : "");
            }
        }
        schema = decided;
        ledger.setSchema(decided);
    }
}
