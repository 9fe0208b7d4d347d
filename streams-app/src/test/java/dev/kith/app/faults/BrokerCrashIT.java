package dev.kith.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.kith.app.kafka.Cluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerCrashIT {
    private static final TopicPartition PARTITION = new TopicPartition("lists", 0);

    @Test
    void aTransactionThatExpiredWhileTheBrokerWasDeadIsEndedInItsPartitions(@TempDir Path folder) throws Exception {
        try (BrokerProcess broker = new BrokerProcess(folder)) {
            broker.start();
            Cluster cluster = new Cluster(broker.bootstrapServers(), Map.of());
            createTopic(broker);
            Producer<String, String> producer = impatientProducer(broker);
            try {
                producer.initTransactions();
                producer.beginTransaction();
                producer.send(new ProducerRecord<>(PARTITION.topic(), PARTITION.partition(), "key", "never committed"))
                        .get();
                broker.kill();
            } finally {
                producer.close(Duration.ZERO);
            }

            broker.start();

            try (Consumer<byte[], byte[]> committed = cluster.consumer()) {
                await().atMost(Duration.ofMinutes(1))
                        .pollInSameThread()
                        .ignoreException(TimeoutException.class)
                        .untilAsserted(() -> assertThat(
                                        committed.endOffsets(List.of(PARTITION)).get(PARTITION))
                                .as("the offset after the record and its abort marker")
                                .isEqualTo(2));
            }
        }
    }

    /** The more partitions lose their leader with the old session, the longer the moment in which markers are lost. */
    private static void createTopic(BrokerProcess broker) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
            admin.createTopics(List.of(new NewTopic(PARTITION.topic(), 300, (short) 1)))
                    .all()
                    .get();
        }
    }

    private static Producer<String, String> impatientProducer(BrokerProcess broker) {
        return new KafkaProducer<>(
                Map.of(
                        ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
                        broker.bootstrapServers(),
                        ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                        "crashed",
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        2_000),
                new StringSerializer(),
                new StringSerializer());
    }
}
