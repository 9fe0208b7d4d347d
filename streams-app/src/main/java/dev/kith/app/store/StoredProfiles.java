package dev.kith.app.store;

import dev.kith.app.store.PatchedProfiles.Patched;
import dev.kith.engine.durable.Table;
import dev.kith.engine.limits.Texts;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A shard's stored profiles, with the patches of the large ones. */
final class StoredProfiles implements Table<String, Profile> {
    /** What a patch and its later tombstone take in the changelog, besides the patch's bytes. */
    private static final int PATCH_OVERHEAD = 64;

    private final KeyValueStore<Bytes, byte[]> store;
    private final ShardView view;
    private final Table<String, Profile> records;
    private final PatchedProfiles recent;

    /**
     * From the hash of an id to that of its stored profile. It tells that most events change something, with no read of the
     * store. Should ids collide, that costs a needless write, which the engine sees through. So does a replacement that
     * equals a patched profile, whose hash is left out since it would take a pass over all its items.
     */
    private final Int2IntMap hashes = new Int2IntOpenHashMap();

    /** Until it does, no write of a profile has to look for patches. */
    private boolean hasPatches;

    /** {@code heapBytes} go to the large profiles that were patched last. */
    StoredProfiles(KeyValueStore<Bytes, byte[]> store, long heapBytes) {
        this.store = store;
        this.view = new ShardView(store);
        this.records = SectionTable.byId(store, Section.PROFILES, StoredProfiles::bytes, view::profile);
        this.recent = new PatchedProfiles(heapBytes);
        this.hasPatches = !view.ids(Section.PATCHES, null, 1).isEmpty();
    }

    @Override
    public @Nullable Profile get(String id) {
        Patched known = recent.get(id);
        return known == null ? records.get(id) : known.profile();
    }

    @Override
    public void put(String id, @Nullable Profile profile) {
        write(id, profile);
        note(id, profile);
    }

    @Override
    public List<Map.Entry<String, Profile>> page(@Nullable String after) {
        List<Map.Entry<String, Profile>> page = records.page(after);
        page.forEach(entry -> note(entry.getKey(), entry.getValue()));
        return page;
    }

    boolean isNews(Event event) {
        return event instanceof Event.Replace replace
                ? hashes.get(key(event.id()))
                        != replace.profile().withoutAttributes().hashCode()
                : hashes.containsKey(key(event.id()));
    }

    /**
     * Stores a patch of the stored profile. A large profile stays as it is, with the patch beside it, until its patches
     * are many or take as much room as it does.
     *
     * @param after what the patch makes of the stored profile
     */
    void patch(Event.Patch patch, Profile after) {
        String id = patch.id();
        hashes.remove(key(id));
        if (after.bytes() < Patches.SHORTEST_PROFILE) {
            write(id, after);
            return;
        }
        Patched known = recent.get(id);
        Patched stored = known == null ? measure(id, after) : known;
        byte[] bytes = Patches.write(patch);
        long room = stored.room() - bytes.length - PATCH_OVERHEAD;
        if (room < 0 || stored.patches() == Patches.MOST) {
            recent.put(id, new Patched(after, 0, roomBeside(write(id, after))));
        } else {
            hasPatches = true;
            store.put(Section.PATCHES.key(id, stored.patches()), bytes);
            recent.put(id, new Patched(after, stored.patches() + 1, room));
        }
    }

    private Patched measure(String id, Profile profile) {
        List<byte[]> patches = view.patches(id);
        long used = patches.stream()
                .mapToLong(patch -> patch.length + PATCH_OVERHEAD)
                .sum();
        return new Patched(profile, patches.size(), roomBeside(store.get(Section.PROFILES.key(id))) - used);
    }

    private static long roomBeside(byte @Nullable [] profile) {
        return profile == null || profile.length < Patches.SHORTEST_PROFILE ? 0 : profile.length;
    }

    /** The patches go first, and the newest of them first, so a standby never holds a profile that did not exist. */
    private byte @Nullable [] write(String id, @Nullable Profile profile) {
        for (int patch = hasPatches ? view.patches(id).size() - 1 : -1; patch >= 0; patch--) {
            store.put(Section.PATCHES.key(id, patch), null);
        }
        recent.remove(id);
        byte[] bytes = profile == null ? null : bytes(profile);
        store.put(Section.PROFILES.key(id), bytes);
        return bytes;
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

    private static byte[] bytes(Profile profile) {
        return StoredFormat.PROFILE.write(StoredForms.of(profile));
    }
}
