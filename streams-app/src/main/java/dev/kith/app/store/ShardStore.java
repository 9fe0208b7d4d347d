package dev.kith.app.store;

import dev.kith.engine.durable.Batch;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.Store;
import dev.kith.engine.durable.Summary;
import dev.kith.engine.durable.Table;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.shard.Message;
import dev.kith.engine.shard.Message.Purpose;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** A shard's store in Kafka Streams, uncommitted writes included. Only the shard's stream thread may use it. */
public final class ShardStore implements Store {
    /** A mark is a format version and then, in every format, nothing for a change and one letter for a refill. */
    private static final byte[] CHANGE_MARK = {StoredFormat.VERSION};

    private static final byte[] REFILL_MARK = {StoredFormat.VERSION, 'r'};

    private final KeyValueStore<Bytes, byte[]> store;
    private final StoredProfiles profiles;
    private final StoredLists lists;
    private final Ledger ledger;
    private Summary summary;

    /**
     * @param profileBytes the heap for the large profiles that were patched last
     * @param listBytes the heap for copies of lists
     */
    public ShardStore(KeyValueStore<Bytes, byte[]> store, ProfileSchema configured, long profileBytes, long listBytes) {
        this.store = store;
        this.profiles = new StoredProfiles(store, profileBytes);
        this.lists = new StoredLists(store, listBytes);
        this.ledger = new ShardView(store).ledger();
        this.summary = ledger.summary(configured);
    }

    /** Without a cache: few keys are written twice in one commit, and it costs more than those writes do. */
    public static StoreBuilder<KeyValueStore<Bytes, byte[]>> builder(String name, BooleanSupplier aborted) {
        return Stores.keyValueStoreBuilder(new GuardedRocksDb(name, aborted), Serdes.Bytes(), Serdes.ByteArray());
    }

    @Override
    public Table<String, Profile> profiles() {
        return profiles;
    }

    @Override
    public void patch(Event.Patch patch, Profile after) {
        profiles.patch(patch, after);
    }

    @Override
    public boolean isNews(Event event) {
        return profiles.isNews(event);
    }

    @Override
    public Table<String, PublishedList> lists() {
        return lists;
    }

    @Override
    public Table<String, Purpose> changes() {
        return marks(Section.CHANGES);
    }

    @Override
    public Table<String, Purpose> searches() {
        return marks(Section.SEARCHES);
    }

    @Override
    public Table<Long, Batch> inbox() {
        return SectionTable.byNumber(
                store, Section.INBOX, batch -> EncodedBatch.of(batch).encoded(), EncodedBatch::new);
    }

    @Override
    public Table<Long, Message.Counts> snapshots() {
        return SectionTable.byNumber(
                store,
                Section.SNAPSHOTS,
                piece -> StoredFormat.COUNTS.write(StoredForms.of(piece)),
                stored -> StoredForms.counts(StoredFormat.COUNTS.read(stored)));
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public void save(Summary latest) {
        if (!latest.equals(summary)) {
            summary = latest;
            ledger.setSummary(latest);
        }
    }

    @Override
    public long nextVersion() {
        return ledger.nextVersion();
    }

    /** It holds the summary and the versions too, and reaches the store with {@link #saveLedger}. */
    public Ledger ledger() {
        return ledger;
    }

    /** Writes the ledger if it has changed since it was last saved. */
    public void saveLedger() {
        if (ledger.takeChanged()) {
            store.put(Ledger.KEY, ledger.write());
        }
    }

    private Table<String, Purpose> marks(Section section) {
        return SectionTable.byId(
                store,
                section,
                purpose -> purpose == Purpose.CHANGE ? CHANGE_MARK : REFILL_MARK,
                (id, mark) -> mark.length == REFILL_MARK.length ? Purpose.REFILL : Purpose.CHANGE);
    }
}
