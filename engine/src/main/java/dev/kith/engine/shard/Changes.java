package dev.kith.engine.shard;

import dev.kith.engine.disk.WaitingProfiles;
import dev.kith.engine.profile.Profile;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;

/** The changes that wait for a step, oldest first. A node's later change takes the place of its earlier one. */
final class Changes {
    private final Object2ObjectLinkedOpenHashMap<String, Queued> byId = new Object2ObjectLinkedOpenHashMap<>();
    private final WaitingProfiles waiting;

    /** @param profile null to delete the node */
    record Change(String id, @Nullable Profile profile, long sequence) {}

    private record Queued(String id, WaitingProfiles.@Nullable Item item, long sequence) {
        Change read() {
            return new Change(id, item == null ? null : item.get(), sequence);
        }

        void discard() {
            if (item != null) {
                item.discard();
            }
        }
    }

    Changes(WaitingProfiles waiting) {
        this.waiting = waiting;
    }

    void add(Change change) {
        WaitingProfiles.Item item = change.profile == null ? null : waiting.put(change.profile);
        Queued replaced = byId.put(change.id, new Queued(change.id, item, change.sequence));
        if (replaced != null) {
            replaced.discard();
        }
    }

    @Nullable
    Change of(String id) {
        Queued queued = byId.get(id);
        return queued == null ? null : queued.read();
    }

    Change take() {
        Queued oldest = byId.removeFirst();
        Change change = oldest.read();
        oldest.discard();
        return change;
    }

    int size() {
        return byId.size();
    }
}
