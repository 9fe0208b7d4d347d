package dev.kith.app.service;

import dev.kith.app.kafka.Cluster;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.service.GraphService.Progress;
import dev.kith.app.topology.ShardStatus;
import dev.kith.app.topology.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * Decides whether the graph has settled. It has if, in this order of reading,
 *
 * <ol>
 *   <li>every shard's committed state was idle, and had received as many batches from each other shard as that one had
 *       sent it (the states are then a consistent cut with no message under way, even though they were not read at
 *       the same moment);
 *   <li>the routers have committed their way through the input topics;
 *   <li>the routed topic holds nothing beyond those states; and
 *   <li>no transaction is open on the topics that users read, so that their consumers can see all of it.
 * </ol>
 */
final class Settlement implements AutoCloseable {
    private static final Duration PROBE_POLL = Duration.ofMillis(20);
    private static final Duration PROBE_PATIENCE = Duration.ofMillis(500);

    private final ClusterAdmin admin;
    private final Topics topics;
    private final Consumer<byte[], byte[]> probe;
    private final Map<TopicPartition, Gap> knownEmpty = new HashMap<>();

    /** The offsets between what was consumed and the end of a partition. */
    private record Gap(long from, long to) {}

    Settlement(Cluster cluster, ClusterAdmin admin, Topics topics) {
        this.admin = admin;
        this.topics = topics;
        this.probe = cluster.consumer(Map.of(
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1,
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10,
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 256 << 10));
    }

    Progress progress(List<ShardStatus> statuses) {
        List<TopicPartition> partitions = admin.partitions(topics.events());
        Map<TopicPartition, Long> consumed = admin.committedOffsets(topics.applicationId());
        for (ShardStatus status : statuses) {
            consumed.put(
                    new TopicPartition(topics.routed(), status.shard()),
                    status.position().nextOffset());
        }
        // The true ends, since committed events may lie behind another producer's open transaction.
        Map<TopicPartition, Gap> gaps = new HashMap<>();
        admin.endOffsets(partitions).forEach((partition, end) -> {
            long from = consumed.getOrDefault(partition, 0L);
            if (from != end) {
                gaps.put(partition, new Gap(from < end ? from : 0, end));
            }
        });
        if (isQuiet(statuses) && holdNoEvents(gaps)) {
            return new Progress(0, isOutputStable());
        }
        return new Progress(
                gaps.values().stream().mapToLong(gap -> gap.to() - gap.from()).sum(), false);
    }

    static boolean isQuiet(List<ShardStatus> statuses) {
        for (ShardStatus sender : statuses) {
            if (!sender.position().idle() || sender.position().sent().size() != statuses.size()) {
                return false;
            }
            for (ShardStatus receiver : statuses) {
                long sent = sender.position().sent().get(receiver.shard());
                if (sent != receiver.position().received().get(sender.shard())) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public synchronized void close() {
        probe.close();
    }

    private synchronized boolean holdNoEvents(Map<TopicPartition, Gap> gaps) {
        return gaps.entrySet().stream().allMatch(gap -> holdsNoEvent(gap.getKey(), gap.getValue()));
    }

    /** Transaction markers and aborted records take up offsets too, and only reading tells them from events. */
    private boolean holdsNoEvent(TopicPartition partition, Gap gap) {
        Gap known = knownEmpty.get(partition);
        long position = known != null && known.from() == gap.from() ? known.to() : gap.from();
        probe.assign(List.of(partition));
        probe.seek(partition, position);
        long start = System.nanoTime();
        while (position < gap.to() && System.nanoTime() - start < PROBE_PATIENCE.toNanos()) {
            for (ConsumerRecord<byte[], byte[]> event : probe.poll(PROBE_POLL)) {
                return event.offset() >= gap.to();
            }
            position = probe.position(partition, PROBE_PATIENCE.multipliedBy(10));
            knownEmpty.put(partition, new Gap(gap.from(), position));
        }
        return position >= gap.to();
    }

    /** A commit returns before its markers reach the partitions, and until then consumers do not see its records. */
    private boolean isOutputStable() {
        List<String> names = new ArrayList<>(topics.outputs());
        names.add(topics.rejected());
        List<TopicPartition> partitions = admin.partitions(names);
        Map<TopicPartition, Long> ends = admin.endOffsets(partitions);
        Map<TopicPartition, Long> stable = admin.endOffsets(partitions, IsolationLevel.READ_COMMITTED);
        return partitions.stream().allMatch(at -> stable.getOrDefault(at, 0L) >= ends.getOrDefault(at, 0L));
    }
}
