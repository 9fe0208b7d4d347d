package dev.kith.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.kith.app.store.Ledger;
import dev.kith.app.store.ShardView;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.output.OutputEncoder;
import dev.kith.formats.output.OutputFormat;
import dev.kith.formats.output.OutputSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The topology of one shard, with the real engine and RocksDB, and a clock that tests move. */
final class Pipeline implements AutoCloseable {
    static final int EVENT_BYTES = 2_000_000;
    static final int REJECTED_BYTES = 1_500_000;
    static final Duration RECOMPUTE_INTERVAL = Duration.ofDays(1);

    final AtomicBoolean flooded = new AtomicBoolean();
    final RunningShards local = new RunningShards(flooded::get);

    private final Topics topics;
    private final TopologyTestDriver driver;
    private final FoldedLists output = new FoldedLists();

    Pipeline(Path stateDir, GraphSettings graph, OutputFormat format) {
        this(stateDir, graph, format, EventSettings.DEFAULT);
    }

    Pipeline(Path stateDir, GraphSettings graph, OutputFormat format, EventSettings events) {
        OutputSettings out = new OutputSettings("lists", format, "edges", "LIKE", "score");
        topics = new Topics("test", 1, List.of("events"), "rejected", out);
        TopologySettings settings = new TopologySettings(
                graph,
                topics,
                KnownTopics.NONE,
                new EventDecoder(Inputs.of("events", events), null),
                OutputEncoder.open(out, null),
                1,
                0,
                RECOMPUTE_INTERVAL,
                EVENT_BYTES,
                REJECTED_BYTES);
        Properties config = new Properties();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, "test");
        config.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
        driver = new TopologyTestDriver(KithTopology.build(settings, local), config);
        settle();
    }

    void send(TestRecord<byte[], byte[]> record) {
        driver.createInputTopic(topics.inputs().get(0), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record);
    }

    void send(Points.Event event) {
        send(new TestRecord<>(bytes(event.key()), bytes(event.json())));
    }

    void send(String json) {
        send(new Points.Event(null, json));
    }

    void advance(Duration time) {
        driver.advanceWallClockTime(time);
    }

    void settle() {
        tickUntil(() -> local.get(0).isLoaded() && ledger().isIdle());
    }

    void tickUntil(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(1))
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(2))
                .until(() -> {
                    advance(Duration.ofMillis(10));
                    return condition.call();
                });
    }

    /** Ticks often enough for any change that was due to have reached the engine. */
    void tickAWhile() {
        int[] left = {30};
        tickUntil(() -> --left[0] == 0);
    }

    ShardView store() {
        return new ShardView(driver.getKeyValueStore(topics.store()));
    }

    Ledger ledger() {
        return store().ledger();
    }

    FoldedLists output() {
        read("lists").forEach(record -> output.add(record.key(), record.value()));
        return output;
    }

    /** The records since the last call. */
    List<TestRecord<byte[], byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    @Override
    public void close() {
        driver.close();
    }

    static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(UTF_8);
    }
}
