package dev.kith.app.topology;

import dev.kith.app.store.ShardStore;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.jspecify.annotations.Nullable;

/**
 * Kith's topology. Each input partition has a stateless routing task, and each shard a task with a store and an engine.
 *
 * <pre>
 * input ─ router ─ routed ─ graph ─┬─ lists
 *                           │   ↑  ├─ edges
 *                         exchange └─ rejected
 * </pre>
 */
public final class KithTopology {
    static final String TO_ROUTED = "to-routed";
    static final String TO_EXCHANGE = "to-exchange";
    static final String TO_LISTS = "to-lists";
    static final String TO_EDGES = "to-edges";
    static final String TO_REJECTED = "to-rejected";

    private static final @Nullable AutoOffsetReset AS_CONFIGURED = null;
    private static final AutoOffsetReset FROM_START = AutoOffsetReset.earliest();
    private static final Deserializer<byte[]> IN = new ByteArrayDeserializer();
    private static final Serializer<byte[]> OUT = new ByteArraySerializer();

    @SuppressWarnings("removal") // the interface's only abstract method is the deprecated one
    private static final StreamPartitioner<byte[], byte[]> BY_SHARD =
            (topic, key, value, partitions) -> Optional.of(Set.of((int) key[0]));

    /** A task takes its oldest record first. Messages overtake events, but for no longer than this. */
    private static final long MESSAGE_HEAD_START_MILLIS = 10_000;

    private static final TimestampExtractor NOW = (record, latest) -> System.currentTimeMillis();
    private static final TimestampExtractor EARLY =
            (record, latest) -> System.currentTimeMillis() - MESSAGE_HEAD_START_MILLIS;

    private KithTopology() {}

    /** The shards that this instance runs report to {@code running}. */
    public static Topology build(TopologySettings settings, RunningShards running) {
        Topics topics = settings.topics();
        boolean sharded = settings.graph().shards() > 1;
        String[] graphSources = sharded ? new String[] {"routed", "exchange"} : new String[] {"routed"};
        String[] inputs = topics.inputs().toArray(String[]::new);
        StreamPartitioner<byte[], byte[]> byKey = byKey(settings.known());

        Topology topology = new Topology()
                .addSource(AS_CONFIGURED, "input", KithTopology::eventTime, IN, IN, inputs)
                .addProcessor("router", () -> new Router(settings), "input")
                .addSink(TO_ROUTED, topics.routed(), OUT, OUT, BY_SHARD, "router")
                .addSource(FROM_START, "routed", NOW, IN, IN, topics.routed());
        if (sharded) {
            topology.addSource(FROM_START, "exchange", EARLY, IN, IN, topics.exchange());
        }
        topology.addProcessor("graph", () -> new GraphProcessor(settings, running), graphSources)
                .addStateStore(
                        ShardStore.builder(
                                topics.store(), () -> PollLoop.ofThisThread().isAborted()),
                        "graph")
                .addSink(TO_LISTS, topics.output().topic(), OUT, OUT, byKey, "graph")
                .addSink(TO_REJECTED, topics.rejected(), OUT, OUT, "graph");
        if (topics.output().edgesTopic() != null) {
            topology.addSink(TO_EDGES, topics.output().edgesTopic(), OUT, OUT, byKey, "graph");
        }
        if (sharded) {
            topology.addSink(TO_EXCHANGE, topics.exchange(), OUT, OUT, BY_SHARD, "graph");
        }
        return topology;
    }

    /** The key of a routed or exchange record. */
    public static byte[] shardKey(int shard) {
        return new byte[] {(byte) shard};
    }

    /** Leaves out partitions that were added later: a key that moved would leave its old value behind for good. */
    @SuppressWarnings("removal") // as above
    private static StreamPartitioner<byte[], byte[]> byKey(KnownTopics known) {
        return (topic, key, value, partitions) -> {
            int used = known.partitions().getOrDefault(topic, partitions);
            return used < partitions
                    ? Optional.of(Set.of(Utils.toPositive(Utils.murmur2(key)) % used))
                    : Optional.empty();
        };
    }

    /** A missing timestamp would kill the stream thread. Only the latency metric uses an event's own. */
    private static long eventTime(ConsumerRecord<Object, Object> record, long latest) {
        long now = System.currentTimeMillis();
        return record.timestamp() > 0 ? Math.min(record.timestamp(), now) : now;
    }
}
