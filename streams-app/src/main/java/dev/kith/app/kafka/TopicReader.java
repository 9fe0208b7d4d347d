package dev.kith.app.kafka;

import dev.kith.app.failure.ServiceException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Reads a partition's committed records. It waits for the transactions that are open among them to end. */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int FIRST_WINDOW = 64;
    private static final int WINDOW_GROWTH = 4;

    private final ClusterAdmin admin;
    private final org.apache.kafka.clients.consumer.Consumer<byte[], byte[]> consumer;

    TopicReader(Cluster cluster, ClusterAdmin admin) {
        this.admin = admin;
        // Closing waits for the fetch that is under way.
        this.consumer = cluster.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10));
    }

    /** Reads up to the partition's present end. */
    public void read(TopicPartition partition, long from, Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
        long end = admin.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
        read(partition, from, end, visitor);
    }

    public void read(TopicPartition partition, long from, long to, Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
        first(partition, from, to, record -> {
            visitor.accept(record);
            return false;
        });
    }

    /** The first record in {@code [from, to)} that passes the test. */
    public Optional<ConsumerRecord<byte[], byte[]>> first(
            TopicPartition partition, long from, long to, Predicate<ConsumerRecord<byte[], byte[]>> test) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        long position = from;
        long movedAt = System.nanoTime();
        while (position < to) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.offset() < to && test.test(record)) {
                    return Optional.of(record);
                }
            }
            if (consumer.position(partition) > position) {
                position = consumer.position(partition);
                movedAt = System.nanoTime();
            } else if (System.nanoTime() - movedAt > PATIENCE.toNanos()) {
                throw ServiceException.failed(
                        "Could not read " + partition + " past offset " + position + ".", new TimeoutException());
            }
        }
        return Optional.empty();
    }

    /**
     * The last record in {@code [from, to)} that passes the test. It reads ever larger windows from the end backward,
     * and tests no record twice.
     */
    public Optional<ConsumerRecord<byte[], byte[]>> last(
            TopicPartition partition, long from, long to, Predicate<ConsumerRecord<byte[], byte[]>> test) {
        AtomicReference<@Nullable ConsumerRecord<byte[], byte[]>> found = new AtomicReference<>();
        long window = FIRST_WINDOW;
        for (long end = to; end > from && found.get() == null; end -= window, window *= WINDOW_GROWTH) {
            read(partition, Math.max(from, end - window), end, record -> {
                if (test.test(record)) {
                    found.set(record);
                }
            });
        }
        return Optional.ofNullable(found.get());
    }

    @Override
    public void close() {
        consumer.close();
    }
}
