package dev.kith.app.store;

import dev.kith.engine.durable.Table;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** One section of a shard's store, with its records decoded. */
record SectionTable<K, V>(
        KeyValueStore<Bytes, byte[]> store,
        Section section,
        Function<K, Bytes> keyWriter,
        Function<byte[], K> keyReader,
        Function<V, byte[]> writer,
        BiFunction<K, byte[], V> reader)
        implements Table<K, V> {
    private static final int PAGE = 256;
    private static final long PAGE_BYTES = 1 << 20;

    static <V> SectionTable<String, V> byId(
            KeyValueStore<Bytes, byte[]> store,
            Section section,
            Function<V, byte[]> writer,
            BiFunction<String, byte[], V> reader) {
        return new SectionTable<>(store, section, section::key, Section::id, writer, reader);
    }

    static <V> SectionTable<Long, V> byNumber(
            KeyValueStore<Bytes, byte[]> store,
            Section section,
            Function<V, byte[]> writer,
            Function<byte[], V> reader) {
        return new SectionTable<>(
                store, section, section::key, Section::offset, writer, (key, value) -> reader.apply(value));
    }

    @Override
    public @Nullable V get(K key) {
        byte[] stored = store.get(keyWriter.apply(key));
        return stored == null ? null : reader.apply(key, stored);
    }

    /** Unlike the store's own delete, this does not read the old value first. */
    @Override
    public void put(K key, @Nullable V value) {
        store.put(keyWriter.apply(key), value == null ? null : writer.apply(value));
    }

    @Override
    public List<Map.Entry<K, V>> page(@Nullable K after) {
        Bytes from = section.after(after == null ? null : keyWriter.apply(after));
        return new ShardView(store).page(from, section.end(), PAGE, PAGE_BYTES, (stored, value) -> {
            K key = keyReader.apply(stored);
            return Map.entry(key, reader.apply(key, value));
        });
    }
}
