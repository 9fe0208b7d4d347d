package dev.kith.bench.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.kith.bench.trial.Events;
import dev.kith.bench.workload.VecsFile;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Produces a workload's rows as JSON events, keyed by node. An event is written as in {@code Scenario.events}. */
public final class Feed implements AutoCloseable {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final String address;
    private final float[][] rows;
    private final int[] events;
    private final Producer<byte[], byte[]> producer;
    private final AtomicReference<Exception> failure = new AtomicReference<>();

    Feed(String address, Workload workload) throws IOException {
        if (workload.holdsSets()) {
            throw new IOException("the suites through Kafka take vectors, and " + workload.name() + " holds sets");
        }
        this.address = address;
        rows = VecsFile.readFloats(workload.rows());
        events = workload.scenario().events(rows.length);
        producer = producer(address, Map.of());
    }

    public int rowCount() {
        return rows.length;
    }

    /** Sends these events in one transaction, and returns the {@link System#nanoTime} from which they can be read. */
    public long sendAtOnce(int from, int to) {
        try (Producer<byte[], byte[]> bulk = producer(
                address,
                Map.of(
                        ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                        "feed",
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        900_000,
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        256 << 10))) {
            bulk.initTransactions();
            bulk.beginTransaction();
            for (int row = from; row < to; row++) {
                var unused = bulk.send(record(events[row], row)); // the commit throws if any failed
            }
            bulk.flush();
            long committing = System.nanoTime();
            bulk.commitTransaction();
            return committing;
        }
    }

    /** Sends the workload's event for this row. */
    void send(int row) {
        send(events[row], row);
    }

    /** Gives a node this row, or deletes the node whose complement is given. */
    public void send(int event, int row) {
        var unused = producer.send(record(event, row), (sent, e) -> failure.compareAndSet(null, e));
    }

    /** Returns once the broker has every event. */
    public void flush() throws IOException {
        producer.flush();
        if (failure.get() != null) {
            throw new IOException("an event could not be sent", failure.get());
        }
    }

    float[] row(int row) {
        return rows[row];
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private ProducerRecord<byte[], byte[]> record(int event, int row) {
        String id = Integer.toString(event < 0 ? ~event : event);
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("id", id);
        fields.putAll(event < 0 ? Map.of("_op", "delete") : Map.of(Events.PROPERTY, rows[row]));
        try {
            return new ProducerRecord<>(Rig.INPUT, id.getBytes(UTF_8), JSON.writeValueAsBytes(fields));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Producer<byte[], byte[]> producer(String address, Map<String, Object> settings) {
        Map<String, Object> all = new HashMap<>(settings);
        all.put(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, address);
        return new KafkaProducer<>(all, new ByteArraySerializer(), new ByteArraySerializer());
    }
}
