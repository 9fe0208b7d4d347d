package dev.kith.bench.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.app.store.BoundedRocksDb;
import dev.kith.app.store.ShardStore;
import dev.kith.bench.trial.Events;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.Store;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.shard.Message.Purpose;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.output.ListChange;
import dev.kith.formats.output.OutputEncoder;
import dev.kith.formats.output.OutputFormat;
import dev.kith.formats.output.OutputSettings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.Queue;
import java.util.SplittableRandom;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * A topology that makes Kith's writes and computes nothing: the most that Kafka Streams allows. Each event crosses an
 * internal topic and has its profile and its mark stored; then as many lists as Kith wrote are stored and published,
 * with made-up neighbors. It shares only Kith's encodings and store, and it reads nothing from the store.
 */
public final class Ceiling {
    static final String READY = "The topology runs.";

    private static final String STORE = "graph";
    private static final int TOP_K = 10;

    /** The lists to write for the next so many events. */
    record Quota(long events, long lists) {
        static Quota parse(String text) {
            String[] parts = text.split(":", -1);
            return new Quota(Long.parseLong(parts[0]), Long.parseLong(parts[1]));
        }

        @Override
        public String toString() {
            return events + ":" + lists;
        }
    }

    private Ceiling() {}

    /** Takes the brokers, a state folder, the vectors' dimensions, and quotas. */
    public static void main(String[] arguments) {
        ProfileSchema schema = ProfileSchema.of(
                new Property(Events.PROPERTY, VectorMetric.EUCLIDEAN, 1, Integer.parseInt(arguments[2])));
        List<Quota> quotas =
                Arrays.stream(arguments, 3, arguments.length).map(Quota::parse).toList();
        StreamsBuilder builder = new StreamsBuilder().addStateStore(ShardStore.builder(STORE, () -> false));
        builder.stream(Rig.INPUT, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .repartition(Repartitioned.with(Serdes.ByteArray(), Serdes.ByteArray())
                        .withNumberOfPartitions(1))
                .process(() -> new Writer(schema, quotas), STORE)
                .to(Rig.OUTPUT, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
        KafkaStreams streams = new KafkaStreams(builder.build(), settings(arguments[0], arguments[1]));
        streams.setStateListener((state, before) -> {
            if (state == KafkaStreams.State.RUNNING) {
                System.out.println(READY);
            }
        });
        streams.start();
    }

    /** Those of Kith's settings that bear on throughput. */
    private static Properties settings(String brokers, String stateFolder) {
        Properties settings = new Properties();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "ceiling");
        settings.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, brokers);
        settings.put(StreamsConfig.STATE_DIR_CONFIG, stateFolder);
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true);
        settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class);
        settings.put(StreamsConfig.POLL_MS_CONFIG, 10);
        settings.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
        settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 20);
        settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        return settings;
    }

    private static final class Writer extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
        private final EventDecoder decoder = new EventDecoder(Inputs.of(Rig.INPUT, EventSettings.DEFAULT), null);
        private final OutputEncoder encoder = OutputEncoder.open(
                new OutputSettings(Rig.OUTPUT, OutputFormat.AVRO, null, "SIMILAR_TO", "score"), null);
        private final SplittableRandom random = new SplittableRandom(1);
        private final ProfileSchema schema;
        private final Queue<Quota> quotas;
        private final int nodes;
        private long events;
        private long lists;
        private long version;
        private @Nullable Store store;

        Writer(ProfileSchema schema, List<Quota> quotas) {
            this.schema = schema;
            this.quotas = new ArrayDeque<>(quotas);
            this.nodes = (int) quotas.get(0).events();
        }

        @Override
        public void process(Record<byte[], byte[]> record) {
            if (store == null) {
                store = new ShardStore(context().getStateStore(STORE), schema, 0, 0);
            }
            Event event = decoder.record(Rig.INPUT, record.key(), record.value(), record.headers())
                    .write(schema)
                    .alone();
            store.profiles().put(event.id(), event.applyTo(null));
            store.changes().put(event.id(), Purpose.CHANGE);
            Quota quota = quotas.element();
            events++;
            for (String id = event.id(); lists < quota.lists() * events / quota.events(); id = anyId()) {
                publish(store, id, record.timestamp());
                lists++;
            }
            store.changes().put(event.id(), null);
            if (events == quota.events()) {
                quotas.remove();
                events = 0;
                lists = 0;
            }
        }

        private void publish(Store store, String id, long timestamp) {
            List<Neighbor> neighbors = new ArrayList<>(TOP_K);
            for (int rank = 0; rank < TOP_K; rank++) {
                neighbors.add(new Neighbor(anyId(), random.nextFloat()));
            }
            store.lists().put(id, new PublishedList(id, ++version, neighbors, 0));
            ListChange change = new ListChange(id, version, neighbors, List.of(anyId()), List.of(anyId()));
            context().forward(new Record<>(id.getBytes(UTF_8), encoder.list(change), timestamp));
        }

        private String anyId() {
            return Integer.toString(random.nextInt(nodes));
        }
    }
}
