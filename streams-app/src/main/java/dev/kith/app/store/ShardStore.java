package dev.kith.app.store;

import dev.kith.avro.internal.StoredList;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.shard.Outcome.OpenSearch;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** Reads and writes a shard's store, uncommitted writes included. Only the shard's stream thread may use it. */
public final class ShardStore extends ShardView {
    private final KeyValueStore<Bytes, byte[]> store;

    public ShardStore(KeyValueStore<Bytes, byte[]> store) {
        super(store);
        this.store = store;
    }

    /** Without a cache: few keys are written twice in one commit, and it costs more than those writes do. */
    public static StoreBuilder<KeyValueStore<Bytes, byte[]>> builder(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray());
    }

    /** Null deletes the profile. */
    public void putProfile(String id, @Nullable Profile profile) {
        store.put(
                Section.PROFILES.key(id), profile == null ? null : StoredFormat.PROFILE.write(StoredForms.of(profile)));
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
