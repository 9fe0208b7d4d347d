package dev.kith.app.kafka;

import dev.kith.app.failure.Causes;
import dev.kith.app.failure.ServiceException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;

/**
 * A Kafka cluster, and the one place where Kith makes clients for it, so that TLS and SASL settings reach them all.
 * Its methods throw {@link ServiceException}.
 *
 * @param kafka the user's settings; as in Kafka Streams, a key may be limited to {@code consumer.}, {@code producer.}
 *     or {@code admin.}
 */
public record Cluster(String bootstrapServers, Map<String, String> kafka) {
    /** Large batches and light compression cost the least processor time per record. */
    public static final Map<String, Object> PRODUCER_DEFAULTS = Map.of(
            ProducerConfig.BATCH_SIZE_CONFIG,
            256 << 10,
            ProducerConfig.LINGER_MS_CONFIG,
            20,
            ProducerConfig.COMPRESSION_TYPE_CONFIG,
            "lz4",
            // When a transaction's first batch must be retried, the broker logs an error for each batch behind it.
            ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
            1,
            ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
            ClusterAdmin.RECORD_BYTES);

    public Cluster {
        kafka = Map.copyOf(kafka);
    }

    /** A producer without transactions. */
    public Producer<byte[], byte[]> producer() {
        Map<String, Object> settings = settings("producer.", ProducerConfig.configNames(), PRODUCER_DEFAULTS);
        settings.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        return open(() -> new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    /** A consumer of committed records that is in no group, and starts at the beginning unless it seeks. */
    public Consumer<byte[], byte[]> consumer() {
        return consumer(Map.of());
    }

    public Consumer<byte[], byte[]> consumer(Map<String, Object> overrides) {
        Map<String, Object> settings = settings("consumer.", ConsumerConfig.configNames(), Map.of());
        settings.keySet().removeAll(List.of(ConsumerConfig.GROUP_ID_CONFIG, ConsumerConfig.GROUP_INSTANCE_ID_CONFIG));
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.putAll(overrides);
        return open(() -> new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    public Admin admin() {
        return open(() -> Admin.create(settings("admin.", AdminClientConfig.configNames(), Map.of())));
    }

    /** Returns once a broker has answered. */
    public void checkReachable() {
        ClusterAdmin.connect(this).close();
    }

    /** Leaves the settings out, as they hold secrets. */
    @Override
    public String toString() {
        return bootstrapServers;
    }

    /** The user's settings with this prefix, without it. */
    public Map<String, String> prefixed(String prefix) {
        Map<String, String> found = new HashMap<>();
        kafka.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                found.put(key.substring(prefix.length()), value);
            }
        });
        return found;
    }

    /** Makes a client, or something that holds clients, and explains what is wrong with its settings. */
    public static <T> T open(Supplier<T> client) {
        try {
            return client.get();
        } catch (KafkaException | IllegalArgumentException e) {
            Throwable root = Causes.rootOf(e);
            // The JAAS parser quotes the word at which it stumbled, which may be the password.
            boolean inJaas = Arrays.stream(root.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"));
            throw ServiceException.wrongSettings("The Kafka settings cannot be used: "
                    + (inJaas ? "sasl.jaas.config is not a valid JAAS entry." : Causes.describe(root)));
        }
    }

    private Map<String, Object> settings(String prefix, Set<String> known, Map<String, Object> defaults) {
        Map<String, Object> settings = new HashMap<>(defaults);
        kafka.forEach((key, value) -> {
            // Plug-ins such as login handlers read keys that no client declares.
            if (known.contains(key) || !isKnown(key)) {
                settings.put(key, value);
            }
        });
        settings.putAll(prefixed(prefix));
        settings.put(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        return settings;
    }

    /** Whether Kafka Streams, its producer or its consumer declares this key. */
    private static boolean isKnown(String key) {
        return List.of(StreamsConfig.configDef().names(), ProducerConfig.configNames(), ConsumerConfig.configNames())
                .stream()
                .anyMatch(names -> names.contains(key));
    }
}
