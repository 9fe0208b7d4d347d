package dev.kith.app.store;

import dev.kith.avro.internal.StoredList;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.profile.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Reads a shard's store. Scans come in pages, in the order of the ids' UTF-8 bytes: each takes the last id of the page
 * before, or null to begin, and an empty page is the end.
 */
public final class ShardView {
    private final ReadOnlyKeyValueStore<Bytes, byte[]> store;

    public ShardView(ReadOnlyKeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    public @Nullable Profile profile(String id) {
        byte[] stored = store.get(Section.PROFILES.key(id));
        while (stored != null && stored.length >= Patches.SHORTEST_PROFILE) {
            // A query reads beside the stream thread, which may write the profile whole between these reads.
            List<byte[]> patches = patches(id);
            byte[] again = store.get(Section.PROFILES.key(id));
            if (Arrays.equals(stored, again)) {
                return patched(id, stored, patches);
            }
            stored = again;
        }
        return stored == null ? null : patched(id, stored, List.of());
    }

    public @Nullable PublishedList list(String id) {
        byte[] stored = store.get(Section.LISTS.key(id));
        return stored == null ? null : list(id, stored);
    }

    /** A copy of the ledger; a new shard has a blank one. */
    public Ledger ledger() {
        byte[] stored = store.get(Ledger.KEY);
        return stored == null ? Ledger.blank() : Ledger.read(stored);
    }

    public List<PublishedList> lists(@Nullable String after, int limit) {
        return page(
                from(Section.LISTS, after),
                Section.LISTS.end(),
                limit,
                Long.MAX_VALUE,
                (key, value) -> list(Section.id(key), value));
    }

    public List<String> ids(Section section, @Nullable String after, int limit) {
        return page(from(section, after), section.end(), limit, Long.MAX_VALUE, (key, value) -> Section.id(key));
    }

    /** A node's stored patches, oldest first. */
    List<byte[]> patches(String id) {
        Bytes first = Section.PATCHES.key(id, 0);
        return store.get(first) == null
                ? List.of()
                : page(
                        first,
                        Section.PATCHES.key(id, Patches.MOST),
                        Patches.MOST,
                        Long.MAX_VALUE,
                        (key, patch) -> patch);
    }

    private static Bytes from(Section section, @Nullable String after) {
        return section.after(after == null ? null : section.key(after));
    }

    <T> List<T> page(Bytes from, Bytes to, int limit, long byteLimit, BiFunction<byte[], byte[], T> decoder) {
        List<T> page = new ArrayList<>();
        long bytes = 0;
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(from, to)) {
            while (page.size() < limit && bytes < byteLimit && entries.hasNext()) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                page.add(decoder.apply(entry.key.get(), entry.value));
                bytes += entry.value.length;
            }
        }
        return page;
    }

    /** The profile of this record, for the thread that writes the store. */
    Profile profile(String id, byte[] stored) {
        return patched(id, stored, stored.length < Patches.SHORTEST_PROFILE ? List.of() : patches(id));
    }

    private static Profile patched(String id, byte[] stored, List<byte[]> patches) {
        Profile profile = StoredForms.profile(StoredFormat.PROFILE.read(stored));
        for (byte[] patch : patches) {
            profile = Patches.read(id, patch).applyTo(profile);
        }
        return profile;
    }

    static PublishedList list(String id, byte[] stored) {
        StoredList list = StoredFormat.LIST.read(stored);
        return new PublishedList(id, list.getVersion(), StoredForms.neighbors(list.getNeighbors()), list.getRevision());
    }
}
