package dev.kith.engine.shard;

import dev.kith.engine.disk.WaitingProfiles;
import dev.kith.engine.profile.Profile;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;

/** The changes that wait for a step, oldest first. A node's later change takes the place of its earlier one. */
final class Changes {
    private final Object2ObjectLinkedOpenHashMap<String, Queued> byId = new Object2ObjectLinkedOpenHashMap<>();
    private final WaitingProfiles waiting;
    private long added;

    /**
     * @param profile null to delete the node
     * @param calls the calls of {@link #add} that this stands for: its own, and those up to the next in the queue
     */
    record Change(String id, @Nullable Profile profile, int calls) {}

    private static final class Queued {
        final long number;
        WaitingProfiles.@Nullable Item item;

        Queued(long number) {
            this.number = number;
        }

        void replace(WaitingProfiles.@Nullable Item next) {
            if (item != null) {
                item.discard();
            }
            item = next;
        }
    }

    Changes(WaitingProfiles waiting) {
        this.waiting = waiting;
    }

    void add(String id, @Nullable Profile profile) {
        WaitingProfiles.Item item = profile == null ? null : waiting.put(profile);
        byId.computeIfAbsent(id, unused -> new Queued(added)).replace(item);
        added++;
    }

    Change take() {
        String id = byId.firstKey();
        Queued oldest = byId.removeFirst();
        Profile profile = oldest.item == null ? null : oldest.item.get();
        oldest.replace(null);
        long next = byId.isEmpty() ? added : byId.values().iterator().next().number;
        return new Change(id, profile, (int) (next - oldest.number));
    }

    int size() {
        return byId.size();
    }
}
