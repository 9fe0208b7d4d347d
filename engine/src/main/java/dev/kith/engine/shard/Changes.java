package dev.kith.engine.shard;

import dev.kith.engine.profile.Profile;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;

/** The changes that wait for a step, oldest first. A node's later change takes the place of its earlier one. */
final class Changes {
    private final Object2ObjectLinkedOpenHashMap<String, Change> byId = new Object2ObjectLinkedOpenHashMap<>();

    /** @param profile null to delete the node */
    record Change(String id, @Nullable Profile profile, long sequence) {}

    void add(Change change) {
        byId.put(change.id, change);
    }

    @Nullable
    Change of(String id) {
        return byId.get(id);
    }

    Change take() {
        return byId.removeFirst();
    }

    int size() {
        return byId.size();
    }
}
