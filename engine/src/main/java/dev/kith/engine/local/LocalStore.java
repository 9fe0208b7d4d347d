package dev.kith.engine.local;

import dev.kith.engine.durable.Batch;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.Store;
import dev.kith.engine.durable.Summary;
import dev.kith.engine.durable.Table;
import dev.kith.engine.profile.Event;
import dev.kith.engine.shard.Message;
import dev.kith.engine.shard.Message.Purpose;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The store of a shard that is never opened again. It keeps only what the shard reads back while it runs. */
record LocalStore(LocalProfiles profiles, Table<Long, Batch> inbox, Summary summary) implements Store {
    private static final class Unkept<K, V> implements Table<K, V> {
        @Override
        public @Nullable V get(K key) {
            return null;
        }

        @Override
        public void put(K key, @Nullable V value) {}

        @Override
        public List<Map.Entry<K, V>> page(@Nullable K after) {
            return List.of();
        }
    }

    @Override
    public Table<String, PublishedList> lists() {
        return new Unkept<>();
    }

    @Override
    public Table<String, Purpose> changes() {
        return new Unkept<>();
    }

    @Override
    public Table<String, Purpose> searches() {
        return new Unkept<>();
    }

    @Override
    public Table<Long, Message.Counts> snapshots() {
        return new Unkept<>();
    }

    @Override
    public void save(Summary summary) {}

    @Override
    public long nextVersion() {
        throw new IllegalStateException("a local graph publishes no lists");
    }

    /** A write costs less than a read, and the engine sees through a change that is none. */
    @Override
    public boolean isNews(Event event) {
        return true;
    }
}
