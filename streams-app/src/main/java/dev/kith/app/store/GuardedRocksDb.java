package dev.kith.app.store;

import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.RocksDBStore;

/**
 * Kafka Streams' RocksDB store, but it keeps no write of a failed transaction. When the last commit of a shutdown fails,
 * Kafka Streams 4.4 tells the stores to commit all the same. The state folder would then hold lists and messages that
 * are in no topic, and the next start would take them for sent.
 *
 * @param aborted whether the calling thread's transaction has failed, so that its stores are about to be closed
 */
record GuardedRocksDb(String name, BooleanSupplier aborted) implements KeyValueBytesStoreSupplier {
    @Override
    public KeyValueStore<Bytes, byte[]> get() {
        return new RocksDBStore(name, metricsScope()) {
            @Override
            public synchronized void commit(Map<TopicPartition, Long> changelogOffsets) {
                if (!aborted.getAsBoolean()) {
                    super.commit(changelogOffsets);
                }
            }
        };
    }

    @Override
    public String metricsScope() {
        return "rocksdb";
    }
}
