package dev.kith.engine.durable;

import dev.kith.engine.disk.ProfileLimit;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A shard's stored profiles, and the schema that they have decided. */
final class Profiles {

    /** What a profile takes on the heap besides its values. */
    private static final int PROFILE_OVERHEAD = 256;

    private final Store store;
    private final Sink sink;
    private final GraphSettings graph;
    private final Filters filters;
    private final long holdableBytes;

    /** Stored profiles that the engine has yet to take, as far as there is room: this spares reading them back. */
    private final Map<String, Profile> held = new HashMap<>();

    private long heldBytes;
    private ProfileSchema schema;

    Profiles(Store store, Sink sink, GraphSettings graph, long holdableBytes) {
        this.store = store;
        this.sink = sink;
        this.graph = graph;
        this.filters = graph.filters();
        this.holdableBytes = holdableBytes;
        this.schema = graph.schema();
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
        boolean news = !(event instanceof Event.Patch) && store.isNews(event);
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
            store.patch(patch, after);
        } else {
            store.profiles().put(event.id(), after);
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

        return fitting.withoutAttributes();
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
        return known != null ? known : store.profiles().get(id);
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
        if (!decided.equals(schema)) {
            decided.properties().stream()
                    .filter(property -> !schema.properties().contains(property))
                    .forEach(sink::decided);
            schema = decided;
        }
    }
}
