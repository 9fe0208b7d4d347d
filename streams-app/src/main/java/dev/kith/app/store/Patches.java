package dev.kith.app.store;

import dev.kith.avro.internal.StoredPatch;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The records of {@link Section#PATCHES}. */
final class Patches {
    /** A profile with a shorter record has no patches, so reading it takes one look-up. */
    static final int SHORTEST_PROFILE = 4096;

    /** For one profile. Each costs a reader one copy of the set that it changes. */
    static final int MOST = 256;

    private Patches() {}

    static byte[] write(Event.Patch patch) {
        Map<String, Value> assigned = new HashMap<>();
        List<String> cleared = new ArrayList<>();
        Map<String, Value> added = new HashMap<>();
        Map<String, Value> removed = new HashMap<>();
        patch.edits().forEach((name, edit) -> {
            if (edit instanceof Event.Amend amend) {
                added.put(name, amend.added());
                removed.put(name, amend.removed());
            } else {
                Value value = ((Event.Assign) edit).value();
                if (value == null) {
                    cleared.add(name);
                } else {
                    assigned.put(name, value);
                }
            }
        });
        return StoredFormat.PATCH.write(new StoredPatch(
                StoredForms.of(new Profile(
                        assigned,
                        Objects.requireNonNullElse(patch.labels(), Set.of()),
                        Objects.requireNonNullElse(patch.links(), Map.of()),
                        patch.attributes())),
                patch.labels() != null,
                patch.links() != null,
                cleared,
                StoredForms.of(Profile.of(added)),
                StoredForms.of(Profile.of(removed))));
    }

    static Event.Patch read(String id, byte[] bytes) {
        StoredPatch stored = StoredFormat.PATCH.read(bytes);
        Profile assigned = StoredForms.profile(stored.getAssigned());
        Map<String, Value> removed = StoredForms.profile(stored.getRemoved()).values();
        Map<String, Event.Edit> edits = new HashMap<>();
        assigned.values().forEach((name, value) -> edits.put(name, new Event.Assign(value)));
        stored.getCleared().forEach(name -> edits.put(name, new Event.Assign(null)));
        StoredForms.profile(stored.getAdded())
                .values()
                .forEach((name, added) -> edits.put(
                        name, new Event.Amend((ItemSet) added, (ItemSet) removed.getOrDefault(name, ItemSet.EMPTY))));
        return new Event.Patch(
                id,
                edits,
                stored.getHasLabels() ? assigned.labels() : null,
                stored.getHasLinks() ? assigned.links() : null,
                assigned.attributes());
    }
}
