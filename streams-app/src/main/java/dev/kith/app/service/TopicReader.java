package dev.kith.app.service;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Reads a partition's committed records up to its end, waiting for open transactions to end too. */
final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final ClusterAdmin admin;
    private final org.apache.kafka.clients.consumer.Consumer<byte[], byte[]> consumer;

    TopicReader(Cluster cluster, ClusterAdmin admin) {
        this.admin = admin;
        // Closing waits for the fetch that is under way.
        this.consumer = cluster.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20));
    }

    void read(TopicPartition partition, long from, Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
        long end = admin.endOffsets(List.of(partition), IsolationLevel.READ_UNCOMMITTED)
                .getOrDefault(partition, 0L);
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        long position = from;
        long movedAt = System.nanoTime();
        while (position < end) {
            consumer.poll(POLL).forEach(visitor);
            if (consumer.position(partition) > position) {
                position = consumer.position(partition);
                movedAt = System.nanoTime();
            } else if (System.nanoTime() - movedAt > PATIENCE.toNanos()) {
                throw ServiceException.failed("Could not read " + partition + " past offset " + position + ".", null);
            }
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
