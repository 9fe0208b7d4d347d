package dev.kith.app.topology;

import dev.kith.app.store.Ledger;
import dev.kith.app.store.ShardStore;
import dev.kith.engine.disk.ProfileLimit;
import dev.kith.engine.limits.Texts;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A shard's stored profiles, and the schema that they have decided. */
final class Profiles {
    private static final Logger LOG = LoggerFactory.getLogger(Profiles.class);

    /** What a profile takes on the heap besides its values. */
    private static final int PROFILE_OVERHEAD = 256;

    private final ShardStore store;
    private final Ledger ledger;
    private final GraphSettings graph;
    private final Filters filters;
    private final long holdableBytes;

    /** Stored profiles that the engine has yet to take, as far as there is room: this spares reading them back. */
    private final Map<String, Profile> held = new HashMap<>();

    /**
     * From the hash of an id to that of its stored profile. It tells that most events change something, with no read of the
     * store. Should ids collide, that costs a needless write, which the engine sees through. So does a replacement that
     * equals a patched profile, whose hash is left out since it would take a pass over all its items.
     */
    private final Int2IntMap hashes = new Int2IntOpenHashMap();

    private long heldBytes;
    private ProfileSchema schema;

    Profiles(ShardStore store, Ledger ledger, TopologySettings settings) {
        this.store = store;
        this.ledger = ledger;
        this.graph = settings.graph();
        this.filters = settings.graph().filters();
        this.holdableBytes = settings.spareHeapBytes();
        this.schema = ledger.schema(settings.graph().schema());
    }

    ProfileSchema schema() {
        return schema;
    }

    /** The node's profile, for the engine. */
    @Nullable
    Profile take(String id) {
        Profile stored = stored(id);
        release(id);
        return stored == null ? null : schema.fit(stored).withoutAttributes();
    }

    /**
     * Stores the event's result, and returns whether it may differ from the profile before in more than its attributes.
     *
     * @throws dev.kith.engine.profile.InvalidEventException before anything is changed
     */
    boolean apply(Event event) {
        boolean news = isNews(event);
        Profile stored = news ? null : stored(event.id());
        Profile before = stored == null ? null : before(event, stored);
        Profile after = event.applyTo(before);
        if (!news && Objects.equals(before, after)) {
            return false;
        }
        if (after != null) {
            ProfileLimit.check(graph, event.id(), after);
            decide(event.id(), after);
        }
        if (event instanceof Event.Patch patch && after != null && Objects.equals(before, stored)) {
            store.putPatch(patch, after);
            hashes.remove(key(event.id()));
        } else {
            store.putProfile(event.id(), after);
            note(event.id(), after);
        }
        boolean compared =
                before == null || after == null || !before.withoutAttributes().equals(after.withoutAttributes());
        boolean awaited = compared || held.containsKey(event.id());
        release(event.id());
        if (after != null && awaited && heldBytes + heapBytes(after) <= holdableBytes) {
            held.put(event.id(), after);
            heldBytes += heapBytes(after);
        }
        return compared;
    }

    /** The part of a stored profile that the schema takes; it may decide what a migration has left open. */
    Profile adopt(String id, Profile stored) {
        Profile fitting = schema.fit(stored);
        decide(id, fitting);
        note(id, fitting);
        return fitting.withoutAttributes();
    }

    private boolean isNews(Event event) {
        if (event instanceof Event.Replace replace) {
            return hashes.get(key(event.id()))
                    != replace.profile().withoutAttributes().hashCode();
        }
        return event instanceof Event.Delete && hashes.containsKey(key(event.id()));
    }

    private void note(String id, @Nullable Profile stored) {
        if (stored == null) {
            hashes.remove(key(id));
        } else {
            hashes.put(key(id), stored.withoutAttributes().hashCode());
        }
    }

    private static int key(String id) {
        return (int) Texts.hash(id);
    }

    /** What the event applies to. A node that stays out of the graph keeps the values that do not fit the schema. */
    private Profile before(Event event, Profile stored) {
        Set<String> labels = event instanceof Event.Patch patch ? patch.labels() : null;
        boolean member = filters.members().selects(event.id(), Objects.requireNonNullElse(labels, stored.labels()));
        return member ? schema.fit(stored) : stored;
    }

    @Nullable
    Profile stored(String id) {
        Profile known = held.get(id);
        return known != null ? known : store.profile(id);
    }

    private void release(String id) {
        Profile released = held.remove(id);
        if (released != null) {
            heldBytes -= heapBytes(released);
        }
    }

    private static long heapBytes(Profile profile) {
        return profile.bytes() + PROFILE_OVERHEAD;
    }

    private void decide(String id, Profile profile) {
        ProfileSchema decided = filters.admit(schema, id, profile);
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
