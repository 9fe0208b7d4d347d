package dev.kith.app.store;

import dev.kith.app.store.PatchedProfiles.Patched;
import dev.kith.avro.internal.StoredList;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.shard.Outcome.OpenSearch;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** Reads and writes a shard's store, uncommitted writes included. Only the shard's stream thread may use it. */
public final class ShardStore extends ShardView {
    /** What a patch and its later tombstone take in the changelog, besides the patch's bytes. */
    private static final int PATCH_OVERHEAD = 64;

    private final KeyValueStore<Bytes, byte[]> store;
    private final PatchedProfiles recent;

    /** Until it does, no write of a profile has to look for patches. */
    private boolean hasPatches;

    /** {@code heapBytes} go to the large profiles that were patched last. */
    public ShardStore(KeyValueStore<Bytes, byte[]> store, long heapBytes) {
        super(store);
        this.store = store;
        this.recent = new PatchedProfiles(heapBytes);
        this.hasPatches = !ids(Section.PATCHES, null, 1).isEmpty();
    }

    /** Without a cache: few keys are written twice in one commit, and it costs more than those writes do. */
    public static StoreBuilder<KeyValueStore<Bytes, byte[]>> builder(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray());
    }

    @Override
    public @Nullable Profile profile(String id) {
        Patched known = recent.get(id);
        return known == null ? super.profile(id) : known.profile();
    }

    /** Null deletes the profile. */
    public void putProfile(String id, @Nullable Profile profile) {
        write(id, profile);
    }

    /**
     * Stores a patch of the stored profile. A large profile stays as it is, with the patch beside it, until its patches
     * are many or take as much room as it does.
     *
     * @param after what the patch makes of {@link #profile}
     */
    public void putPatch(Event.Patch patch, Profile after) {
        String id = patch.id();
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
        List<byte[]> patches = patches(id);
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
        for (int patch = hasPatches ? patches(id).size() - 1 : -1; patch >= 0; patch--) {
            store.put(Section.PATCHES.key(id, patch), null);
        }
        recent.remove(id);
        byte[] bytes = profile == null ? null : StoredFormat.PROFILE.write(StoredForms.of(profile));
        store.put(Section.PROFILES.key(id), bytes);
        return bytes;
    }

    public void putList(PublishedList list) {
        StoredList stored = new StoredList(list.version(), list.revision(), StoredForms.of(list.neighbors()));
        store.put(Section.LISTS.key(list.id()), StoredFormat.LIST.write(stored));
    }

    public void markChange(String id) {
        store.put(Section.CHANGES.key(id), CHANGE_MARK);
    }

    public void putSearch(OpenSearch search) {
        store.put(Section.SEARCHES.key(search.id()), search.changed() ? CHANGE_MARK : REFILL_MARK);
    }

    /** Unlike the store's own delete, this does not read the old value first. */
    public void remove(Section section, String id) {
        store.put(section.key(id), null);
    }

    /** Null takes the batch out of the inbox. */
    public void putInboxBatch(long offset, byte @Nullable [] batch) {
        store.put(Section.INBOX.key(offset), batch);
    }

    /** Writes the ledger if it has changed since it was last saved. */
    public void save(Ledger ledger) {
        if (ledger.takeChanged()) {
            store.put(Ledger.KEY, ledger.write());
        }
    }
}
