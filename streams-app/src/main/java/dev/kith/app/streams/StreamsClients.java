package dev.kith.app.streams;

import dev.kith.app.cluster.TopicWatch;
import dev.kith.app.health.Lag;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.topology.Topics;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.jspecify.annotations.Nullable;

/** The usual clients of Kafka Streams, but for a {@link GatedConsumer} on each stream thread and a {@link RestoreConsumer}. */
public final class StreamsClients implements KafkaClientSupplier {
    private final ClusterAdmin admin;
    private final Function<Map<String, Object>, GatedConsumer> consumers;
    private final Map<String, AbortableProducer> producers = new ConcurrentHashMap<>();

    public StreamsClients(ClusterAdmin admin, Topics topics, Lag lag, @Nullable SchemaGate gate, TopicWatch watch) {
        this.admin = admin;
        this.consumers = config -> new GatedConsumer(config, topics, lag, gate, watch);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return consumers.apply(config);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new RestoreConsumer(config, admin);
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        AbortableProducer producer = new AbortableProducer(config);
        producers.put(String.valueOf(config.get(ProducerConfig.CLIENT_ID_CONFIG)), producer);
        return producer;
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    void abortProducers() {
        producers.values().forEach(AbortableProducer::abort);
    }
}
