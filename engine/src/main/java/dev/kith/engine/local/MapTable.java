package dev.kith.engine.local;

import dev.kith.engine.durable.Table;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A table on the heap. */
public final class MapTable<K extends Comparable<K>, V> implements Table<K, V> {
    private static final int PAGE = 16;

    private final NavigableMap<K, V> records = new TreeMap<>();

    @Override
    public @Nullable V get(K key) {
        return records.get(key);
    }

    @Override
    public void put(K key, @Nullable V value) {
        records.compute(key, (same, before) -> value);
    }

    @Override
    public List<Map.Entry<K, V>> page(@Nullable K after) {
        return (after == null ? records : records.tailMap(after, false))
                .entrySet().stream()
                        .limit(PAGE)
                        .map(entry -> Map.entry(entry.getKey(), entry.getValue()))
                        .toList();
    }
}
