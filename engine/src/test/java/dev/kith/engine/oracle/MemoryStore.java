package dev.kith.engine.oracle;

import dev.kith.engine.durable.Batch;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.Store;
import dev.kith.engine.durable.Summary;
import dev.kith.engine.durable.Table;
import dev.kith.engine.local.MapTable;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.shard.Message;
import dev.kith.engine.shard.Message.Purpose;
import java.util.LinkedHashMap;
import java.util.Map;

/** A store that outlasts the shards that are opened on it. */
public class MemoryStore implements Store {
    private final Table<String, Profile> profiles = new MapTable<>();
    private final Table<String, PublishedList> lists = new MapTable<>();
    private final Table<String, Purpose> changes = new MapTable<>();
    private final Table<String, Purpose> searches = new MapTable<>();
    private final Table<Long, Batch> inbox = new MapTable<>();
    private final Table<Long, Message.Counts> snapshots = new MapTable<>();
    private Summary summary;
    private long version;

    public MemoryStore(ProfileSchema schema) {
        summary = Summary.blank(schema);
    }

    /** All records of a table. */
    public static <K, V> Map<K, V> all(Table<K, V> table) {
        Map<K, V> records = new LinkedHashMap<>();
        for (var page = table.page(null);
                !page.isEmpty();
                page = table.page(page.get(page.size() - 1).getKey())) {
            page.forEach(entry -> records.put(entry.getKey(), entry.getValue()));
        }
        return records;
    }

    @Override
    public Table<String, Profile> profiles() {
        return profiles;
    }

    @Override
    public Table<String, PublishedList> lists() {
        return lists;
    }

    @Override
    public Table<String, Purpose> changes() {
        return changes;
    }

    @Override
    public Table<String, Purpose> searches() {
        return searches;
    }

    @Override
    public Table<Long, Batch> inbox() {
        return inbox;
    }

    @Override
    public Table<Long, Message.Counts> snapshots() {
        return snapshots;
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public void save(Summary latest) {
        summary = latest;
    }

    @Override
    public long nextVersion() {
        return ++version;
    }
}
