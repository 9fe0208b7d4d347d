package dev.kith.app.cluster;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.Cluster;
import dev.kith.app.store.BoundedRocksDb;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.DefaultProductionExceptionHandler;
import org.apache.kafka.streams.errors.LogAndFailProcessingExceptionHandler;

/** Kafka Streams' configuration: Kith's defaults, the user's settings over them, and those that Kith depends on. */
public final class StreamsSettings {
    private static final Map<String, Object> STREAMS_DEFAULTS = Map.of(
            StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG,
            true,
            StreamsConfig.DEFAULT_INTERACTIVE_QUERY_ISOLATION_LEVEL_CONFIG,
            "READ_COMMITTED",
            StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG,
            BoundedRocksDb.class,
            // An event passes two commits on its way to the output, and the engine's outcomes wait for a poll.
            StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
            100,
            StreamsConfig.POLL_MS_CONFIG,
            10,
            // No order holds between events and messages, so a shard never waits for the one to go on with the other.
            StreamsConfig.MAX_TASK_IDLE_MS_CONFIG,
            StreamsConfig.MAX_TASK_IDLE_MS_DISABLED,
            StreamsConfig.STATESTORE_UNCOMMITTED_MAX_BYTES_CONFIG,
            16 << 20,
            StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG,
            60_000,
            StreamsConfig.ENABLE_METRICS_PUSH_CONFIG,
            false);

    private static final Map<String, Object> CLIENT_DEFAULTS = Map.of(
            // A crashed instance keeps its shards for this long.
            ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000,
            ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000,
            // The consumer has one fetch open per broker, so a partition that it resumes waits for this long.
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50,
            ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 8 << 20,
            // A partition that is added to the input topic is noticed within this time.
            ConsumerConfig.METADATA_MAX_AGE_CONFIG, 10_000);

    private StreamsSettings() {}

    public static StreamsConfig of(ServiceSettings settings) {
        Map<String, String> required = Map.of(
                StreamsConfig.APPLICATION_ID_CONFIG, settings.applicationId(),
                StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, settings.cluster().bootstrapServers(),
                StreamsConfig.STATE_DIR_CONFIG, settings.stateDir().toString(),
                StreamsConfig.APPLICATION_SERVER_CONFIG, settings.advertisedHttp(),
                // Only changes are published, so a list that was stored but not sent would be lost for good.
                StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2,
                // Going on after a failure would commit half of a record's effects.
                StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG,
                        LogAndFailProcessingExceptionHandler.class.getName(),
                StreamsConfig.PRODUCTION_EXCEPTION_HANDLER_CLASS_CONFIG,
                        DefaultProductionExceptionHandler.class.getName(),
                // Under the other protocol Kafka Streams makes its consumer itself, instead of a GatedConsumer.
                StreamsConfig.GROUP_PROTOCOL_CONFIG, "classic");
        Map<String, Object> config = new HashMap<>(STREAMS_DEFAULTS);
        config.putAll(CLIENT_DEFAULTS);
        config.putAll(Cluster.PRODUCER_DEFAULTS);
        settings.cluster().kafka().forEach((key, value) -> {
            if (!required.getOrDefault(key, value).equalsIgnoreCase(value)) {
                throw ServiceException.wrongSettings(
                        "kafka." + key + " cannot be changed: Kith sets it to " + required.get(key) + ".");
            }
            config.put(key, value);
        });
        config.putAll(required);
        return Cluster.open(() -> new StreamsConfig(config));
    }
}
