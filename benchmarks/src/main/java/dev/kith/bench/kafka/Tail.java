package dev.kith.bench.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.app.kafka.Cluster;
import dev.kith.engine.report.Neighbor;
import dev.kith.formats.output.ListChange;
import dev.kith.formats.output.ListReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;

/** A {@code read_committed} consumer of the output topic. It keeps each node's last record, and decodes on demand. */
public final class Tail implements AutoCloseable {
    private static final TopicPartition PARTITION = new TopicPartition(Rig.OUTPUT, 0);
    private static final int VALUE_BYTES = 256;

    private final Cluster cluster;
    private final Consumer<byte[], byte[]> consumer;
    private final Thread thread = new Thread(this::follow, "tail");
    private final ListReader reader = new ListReader(null);

    /** A node's buffer is reused. Keeping the records would pause this JVM for long, and count against what it times. */
    private final Map<Integer, ByteArrayOutputStream> values = new HashMap<>();

    private final AtomicLong records = new AtomicLong();
    private volatile Listener listener = (node, nanos) -> {};
    private volatile long lastArrival;
    private volatile long position;

    /** Is called on the consumer's thread, once {@link #list} shows the record. */
    interface Listener {
        void onRecord(int node, long arrivalNanos);
    }

    Tail(Cluster cluster) {
        this.cluster = cluster;
        consumer = cluster.consumer();
        consumer.assign(List.of(PARTITION));
        thread.start();
    }

    void listen(Listener listener) {
        this.listener = listener;
    }

    /** Returns once all that is committed now was read. */
    public void catchUp() throws IOException {
        long end;
        try (Consumer<byte[], byte[]> asker = cluster.consumer()) {
            end = asker.endOffsets(List.of(PARTITION)).getOrDefault(PARTITION, 0L);
        }
        while (position < end) {
            if (!thread.isAlive()) {
                throw new IOException("the consumer of the output topic failed");
            }
            Daemon.sleep(Duration.ofMillis(50));
        }
    }

    public long records() {
        return records.get();
    }

    /** The {@link System#nanoTime} at which the last record came. */
    long lastArrival() {
        return lastArrival;
    }

    /** Null if the node has no record, or its last one is a tombstone. */
    public synchronized @Nullable ListChange list(int node) {
        ByteArrayOutputStream value = values.get(node);
        return value == null ? null : reader.read(value.toByteArray());
    }

    /** The neighbors of each of the first nodes, best first. */
    public int[][] lists(int nodes) {
        int[][] lists = new int[nodes][];
        for (int node = 0; node < nodes; node++) {
            lists[node] = neighbors(node).stream()
                    .mapToInt(neighbor -> Integer.parseInt(neighbor.id()))
                    .toArray();
        }
        return lists;
    }

    public List<Neighbor> neighbors(int node) {
        ListChange list = list(node);
        return list == null ? List.of() : list.neighbors();
    }

    /**
     * Counts the lists that are missing, are those of deleted nodes, are out of order, or have an entry that they must not.
     *
     * @param rowOf by node: its row, or -1 if it was deleted
     */
    public long faultyLists(int[] rowOf) {
        return IntStream.range(0, rowOf.length)
                .filter(node -> isFaulty(node, rowOf))
                .count();
    }

    private boolean isFaulty(int node, int[] rowOf) {
        List<Neighbor> list = neighbors(node);
        long allowed = list.stream()
                .mapToInt(neighbor -> Integer.parseInt(neighbor.id()))
                .filter(other -> other != node && rowOf[other] >= 0)
                .distinct()
                .count();
        return (list(node) == null) != (rowOf[node] < 0)
                || allowed != list.size()
                || !list.equals(list.stream().sorted(Neighbor.BEST_FIRST).toList());
    }

    @Override
    public void close() {
        consumer.wakeup();
    }

    private void follow() {
        try (consumer) {
            while (true) {
                var batch = consumer.poll(Duration.ofMillis(200));
                long now = System.nanoTime();
                batch.forEach(record -> see(record, now));
                position = consumer.position(PARTITION);
            }
        } catch (WakeupException closed) {
            forget();
        }
    }

    private synchronized void forget() {
        values.clear();
    }

    private synchronized void see(ConsumerRecord<byte[], byte[]> record, long now) {
        int node = Integer.parseInt(new String(record.key(), UTF_8));
        if (record.value() == null) {
            values.remove(node);
        } else {
            ByteArrayOutputStream value = values.computeIfAbsent(node, first -> new ByteArrayOutputStream(VALUE_BYTES));
            value.reset();
            value.writeBytes(record.value());
        }
        lastArrival = now;
        records.incrementAndGet();
        listener.onRecord(node, now);
    }
}
