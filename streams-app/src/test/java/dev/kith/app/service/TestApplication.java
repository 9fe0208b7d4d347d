package dev.kith.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.kith.app.broker.TestBroker;
import dev.kith.app.cluster.AllTopics;
import dev.kith.app.cluster.InputLoss;
import dev.kith.app.cluster.ServiceSettings;
import dev.kith.app.kafka.Cluster;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.kafka.TopicReader;
import dev.kith.app.kafka.TopicWriter;
import dev.kith.app.store.Ledger;
import dev.kith.app.store.Section;
import dev.kith.app.store.StoredFormat;
import dev.kith.app.topology.FoldedLists;
import dev.kith.app.topology.KithTopology;
import dev.kith.app.topology.Points;
import dev.kith.app.topology.ShardStatus;
import dev.kith.app.topology.Topics;
import dev.kith.avro.internal.RoutedEvent;
import dev.kith.avro.internal.RoutedPart;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Shard;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.output.ListChange;
import dev.kith.formats.output.ListReader;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.awaitility.core.ConditionFactory;

/** An application on a real broker, with topics of its own. Its fields are the settings of the next instance. */
public final class TestApplication implements AutoCloseable {
    final String id;
    final String input;
    final String rejected;
    final Map<String, String> kafka = new HashMap<>();

    public GraphSettings.Builder graph = Points.settings();
    OutputSettings output;
    RegistrySettings registry;
    Duration recomputeInterval;
    public Inputs inputs;
    InputLoss inputLoss = InputLoss.WARN;
    boolean migrate;

    private final String bootstrapServers;
    private final Path folder;
    private final List<KafkaGraphService> running = new CopyOnWriteArrayList<>();

    TestApplication(String bootstrapServers, Path folder) {
        this(TestBroker.unique("app"), bootstrapServers, folder);
    }

    public TestApplication(String id, String bootstrapServers, Path folder) {
        this(id, id + "-", bootstrapServers, folder);
    }

    /** The names of the input, rejected and output topics start with the prefix. */
    TestApplication(String id, String prefix, String bootstrapServers, Path folder) {
        this.id = id;
        this.input = prefix + "events";
        this.rejected = prefix + "rejected";
        this.output = new OutputSettings(prefix + "lists", OutputFormat.AVRO, null, "SIMILAR_TO", "similarity");
        this.bootstrapServers = bootstrapServers;
        this.folder = folder;
    }

    static ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(2))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .ignoreException(ShardUnavailableException.class);
    }

    public Cluster cluster() {
        return new Cluster(bootstrapServers, kafka);
    }

    Topics topics(int generation) {
        return new Topics(id, generation, settings("").inputTopics(), rejected, output);
    }

    /** An instance has the state folder and the address that go with its name. Nothing calls that address. */
    public ServiceSettings settings(String name) {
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
                inputLoss,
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

    void createAllTopics() {
        AllTopics.create(cluster(), topics(1), graph.build().shards());
    }

    Operator operator() {
        return new Operator(cluster());
    }

    Producer<byte[], byte[]> transactionalProducer() {
        Map<String, Object> config = Map.of("bootstrap.servers", bootstrapServers, "transactional.id", id + "-sender");
        Producer<byte[], byte[]> producer =
                new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
        producer.initTransactions();
        return producer;
    }

    ProducerRecord<byte[], byte[]> record(Points.Event event) {
        return new ProducerRecord<>(input, bytes(event.key()), bytes(event.json()));
    }

    void send(List<Points.Event> events) {
        write(events.stream().map(this::record).toList());
    }

    /** The event as a router would have passed it on. */
    ProducerRecord<byte[], byte[]> routed(Points.Event event) {
        return routed(event, 0);
    }

    ProducerRecord<byte[], byte[]> routed(Points.Event event, long inputOffset) {
        int shard = Shard.owner(event.key(), graph.build().shards());
        ByteBuffer key = ByteBuffer.wrap(bytes(event.key()));
        ByteBuffer value = Utils.wrapNullable(bytes(event.json()));
        RoutedEvent routed = new RoutedEvent(
                event.key(), null, key, value, List.of(), input, 0, inputOffset, 1L, RoutedPart.WHOLE, null);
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
                TopicReader reader = admin.reader()) {
            admin.partitions(List.of(topic)).forEach(partition -> reader.read(partition, 0, records::add));
        }
        return records;
    }

    FoldedLists lists() {
        FoldedLists folded = new FoldedLists();
        read(output.topic()).forEach(record -> folded.add(record.key(), record.value()));
        return folded;
    }

    /** What compaction would leave of a topic, by key. */
    Map<ByteBuffer, byte[]> latest(String topic) {
        Map<ByteBuffer, byte[]> values = new HashMap<>();
        read(topic).forEach(record -> values.compute(ByteBuffer.wrap(record.key()), (key, before) -> record.value()));
        return values;
    }

    /** The committed ledger of some shard. */
    Ledger ledger() {
        return Ledger.read(latest(topics(1).changelog()).get(ByteBuffer.wrap(Ledger.KEY.get())));
    }

    long eventsProcessed() {
        return patiently().until(this::statuses, statuses -> true).stream()
                .mapToLong(ShardStatus::eventsProcessed)
                .sum();
    }

    /** A number that rises each time that the only shard is opened. */
    long epoch() {
        return read(topics(1).changelog()).stream()
                .filter(record -> Section.LEDGER.holds(record.key()))
                .mapToLong(record -> Ledger.read(record.value()).epoch())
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

    /** Settles, and asserts that the output topic has the true lists, though it lacks what came before them. */
    Map<String, ListChange> assertRefilled(Points points) {
        settle();
        Map<String, ListChange> changes = latest(output.topic()).values().stream()
                .map(new ListReader(null)::read)
                .collect(Collectors.toMap(ListChange::id, change -> change));
        points.assertExact(
                changes.values().stream().collect(Collectors.toMap(ListChange::id, ListChange::neighbors)),
                graph.build().topK());
        return changes;
    }

    static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(UTF_8);
    }
}
