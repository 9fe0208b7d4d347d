package dev.kith.app.store;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** Stores for the tests of parts that need no topology. */
public final class MemoryStores {
    private MemoryStores() {}

    public static KeyValueStore<Bytes, byte[]> records() {
        KeyValueStore<Bytes, byte[]> store =
                Stores.inMemoryKeyValueStore("graph").get();
        store.init(new MockProcessorContext<Void, Void>().getStateStoreContext(), store);
        return store;
    }
}
