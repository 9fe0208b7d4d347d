package dev.kith.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.kith.app.broker.TestBroker;
import dev.kith.app.store.Ledger;
import dev.kith.app.store.PublishedList;
import dev.kith.app.store.Section;
import dev.kith.app.store.StoredFormat;
import dev.kith.app.topology.FoldedLists;
import dev.kith.app.topology.KithTopology;
import dev.kith.app.topology.Points;
import dev.kith.app.topology.ShardStatus;
import dev.kith.app.topology.ShardUnavailableException;
import dev.kith.app.topology.Topics;
import dev.kith.avro.internal.RoutedEvent;
import dev.kith.avro.internal.RoutedPart;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Shard;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.output.OutputFormat;
import dev.kith.formats.output.OutputSettings;
import dev.kith.formats.registry.RegistrySettings;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.core.ConditionFactory;

/** An application on a real broker, with topics of its own. Its fields are the settings of the next instance. */
final class TestApplication implements AutoCloseable {
    final String id;
    final String input;
    final String rejected;
    final Map<String, String> kafka = new HashMap<>();

    GraphSettings.Builder graph = Points.settings();
    OutputSettings output;
    RegistrySettings registry;
    Duration recomputeInterval;
    Inputs inputs;
    boolean migrate;

    private final String bootstrapServers;
    private final Path folder;
    private final List<KafkaGraphService> running = new CopyOnWriteArrayList<>();

    TestApplication(String bootstrapServers, Path folder) {
        this(TestBroker.unique("app"), bootstrapServers, folder);
    }

    TestApplication(String id, String bootstrapServers, Path folder) {
        this.id = id;
        this.input = id + "-events";
        this.rejected = id + "-rejected";
        this.output = new OutputSettings(id + "-lists", OutputFormat.AVRO, null, "SIMILAR_TO", "similarity");
        this.bootstrapServers = bootstrapServers;
        this.folder = folder;
    }

    static ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(2))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .ignoreException(ShardUnavailableException.class);
    }

    Cluster cluster() {
        return new Cluster(bootstrapServers, kafka);
    }

    Topics topics(int generation) {
        return new Topics(id, generation, settings("").inputTopics(), rejected, output);
    }

    /** An instance has the state folder and the address that go with its name. Nothing calls that address. */
    ServiceSettings settings(String name) {
        return new ServiceSettings(
                graph.build(),
                inputs == null ? Inputs.of(input, EventSettings.DEFAULT) : inputs,
                output,
                cluster(),
                registry,
                id,
                folder.resolve(name),
                rejected,
                name + ".invalid:8080",
                recomputeInterval,
                migrate);
    }

    KafkaGraphService start(String name) {
        KafkaGraphService service = KafkaGraphService.start(settings(name));
        running.add(service);
        return service;
    }

    void stop(KafkaGraphService service) {
        running.remove(service);
        service.close();
    }

    /** Stops all instances. */
    @Override
    public void close() {
        running.forEach(this::stop);
    }

    void createTopic(String name, int partitions, Map<String, String> settings) {
        try (ClusterAdmin admin = ClusterAdmin.connect(cluster())) {
            admin.create(new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(settings));
        }
    }

    ProducerRecord<byte[], byte[]> record(Points.Event event) {
        return new ProducerRecord<>(input, bytes(event.key()), bytes(event.json()));
    }

    void send(List<Points.Event> events) {
        write(events.stream().map(this::record).toList());
    }

    /** The event as a router would have passed it on. */
    ProducerRecord<byte[], byte[]> routed(Points.Event event) {
        int shard = Shard.owner(event.key(), graph.build().shards());
        ByteBuffer key = ByteBuffer.wrap(bytes(event.key()));
        ByteBuffer value = ByteBuffer.wrap(bytes(event.json()));
        RoutedEvent routed =
                new RoutedEvent(event.key(), null, key, value, List.of(), input, 0, 0L, 1L, RoutedPart.WHOLE, null);
        return new ProducerRecord<>(
                topics(1).routed(), shard, KithTopology.shardKey(shard), StoredFormat.ROUTED_EVENT.write(routed));
    }

    void write(List<ProducerRecord<byte[], byte[]>> records) {
        try (TopicWriter writer = new TopicWriter(cluster())) {
            records.forEach(writer::send);
        }
    }

    /** The committed records of all partitions. */
    List<ConsumerRecord<byte[], byte[]>> read(String topic) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try (ClusterAdmin admin = ClusterAdmin.connect(cluster());
                TopicReader reader = new TopicReader(cluster(), admin)) {
            admin.partitions(List.of(topic)).forEach(partition -> reader.read(partition, 0, records::add));
        }
        return records;
    }

    FoldedLists lists() {
        FoldedLists folded = new FoldedLists();
        read(output.topic()).forEach(record -> folded.add(record.key(), record.value()));
        return folded;
    }

    /** A number that rises each time that the only shard is opened. */
    long epoch() {
        return read(topics(1).changelog()).stream()
                .filter(record -> Section.LEDGER.holds(record.key()))
                .mapToLong(record -> Ledger.read(record.value()).open(1, 0))
                .max()
                .orElseThrow();
    }

    KafkaGraphService owner(int shard) {
        return running.stream()
                .filter(service -> service.role(shard) == GraphService.Role.ACTIVE)
                .findAny()
                .orElseThrow(() -> new ShardUnavailableException("No instance runs shard " + shard + "."));
    }

    List<ShardStatus> statuses() {
        return IntStream.range(0, graph.build().shards())
                .mapToObj(shard -> owner(shard).status(shard))
                .toList();
    }

    GraphService.Progress progress() {
        return running.get(0).progress(statuses());
    }

    void settle() {
        patiently().until(() -> {
            running.forEach(service -> assertThat(service.failure()).isNotDone());
            return progress().settled();
        });
    }

    /** Settles, and asserts that the output topic has the true lists and that the stores have the same. */
    FoldedLists assertSettlesOn(Points points) {
        settle();
        FoldedLists published = lists();
        points.assertExact(published.lists(), graph.build().topK());
        patiently().untilAsserted(() -> {
            List<PublishedList> stored = new ArrayList<>();
            for (int shard = 0; shard < graph.build().shards(); shard++) {
                stored.addAll(owner(shard).lists(shard, null, Integer.MAX_VALUE));
            }
            assertThat(stored).hasSize(points.size()).allSatisfy(list -> {
                assertThat(list.neighbors()).isEqualTo(published.lists().get(list.id()));
                assertThat(list.version()).isEqualTo(published.version(list.id()));
            });
        });
        return published;
    }

    static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(UTF_8);
    }
}
