package dev.kith.engine.durable;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records of one type, in the order of their keys. */
public interface Table<K, V> {
    @Nullable
    V get(K key);

    /** Null deletes the record. */
    void put(K key, @Nullable V value);

    /** The next few records after this key, or the first few after null. An empty page is the end. */
    List<Map.Entry<K, V>> page(@Nullable K after);
}
