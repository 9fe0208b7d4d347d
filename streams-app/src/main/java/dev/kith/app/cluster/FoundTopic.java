package dev.kith.app.cluster;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;

import dev.kith.app.kafka.ClusterAdmin;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/**
 * A topic as the brokers describe it, and what is wrong with its settings.
 *
 * @param starts the first offset of each partition; compaction does not move it
 * @param settings empty for an input, whose settings are its owner's affair
 */
record FoundTopic(PlannedTopic plan, String id, List<Long> starts, Map<String, String> settings) {
    /** What a stored profile or a batch of messages may take. */
    private static final int STORED_RECORD_BYTES = 1_000_000;

    /** What the beginning of an event that is too large may take. */
    private static final int TRUNCATED_EVENT_BYTES = 64 << 10;

    private static final Duration SHORT_RESTORE = Duration.ofHours(1);

    List<TopicPartition> partitions() {
        return IntStream.range(0, starts.size())
                .mapToObj(partition -> new TopicPartition(plan.name(), partition))
                .toList();
    }

    /** Whether it should have a partition for each shard, and has another number. */
    boolean isMispartitioned() {
        return plan.role().isSharded() && starts.size() != plan.partitions().orElseThrow();
    }

    /** Whether the brokers delete records by their age or by the topic's size. */
    boolean expires() {
        return hasPolicy(CLEANUP_POLICY_DELETE)
                && (number(RETENTION_MS_CONFIG, -1) >= 0 || number(RETENTION_BYTES_CONFIG, -1) >= 0);
    }

    boolean isCompacted() {
        return hasPolicy(CLEANUP_POLICY_COMPACT);
    }

    int maxRecordBytes() {
        return (int) number(MAX_MESSAGE_BYTES_CONFIG, STORED_RECORD_BYTES);
    }

    /** Why Kith cannot run on this topic, and the command that changes it. */
    Optional<String> objection() {
        TopicRole role = plan.role();
        if (isMispartitioned()) {
            return Optional.of("The topic %s needs one partition for each shard, %d, and has %d; if it is empty, delete"
                            .formatted(plan.name(), plan.partitions().orElseThrow(), starts.size())
                    + " it or make it anew as kith topics prints, and otherwise run kith recover.");
        }
        if (role == TopicRole.REJECTED && isCompacted()) {
            return advice("must not be compacted: it would refuse the events that have no key", role.settings());
        }
        if (role.isQueue() && isCompacted()) {
            return advice("must not be compacted: it would lose records that are under way", role.settings());
        }
        if (role.isInternal() && expires()) {
            String retention = Stream.of(CLEANUP_POLICY_CONFIG, RETENTION_MS_CONFIG, RETENTION_BYTES_CONFIG)
                    .map(name -> name + "=" + settings.get(name))
                    .collect(Collectors.joining(", "));
            return advice("would lose records that Kith needs, with " + retention, role.settings());
        }
        if (role == TopicRole.CHANGELOG && !isCompacted()) {
            return advice("must be compacted, or it grows without end", role.settings());
        }
        if (maxRecordBytes() < leastRecordBytes()) {
            return advice(
                    "must take records of " + leastRecordBytes() + " bytes",
                    Map.of(MAX_MESSAGE_BYTES_CONFIG, Integer.toString(ClusterAdmin.RECORD_BYTES)));
        }
        return Optional.empty();
    }

    /** A risk that its owner may have chosen. */
    Optional<String> warning() {
        if (plan.role() == TopicRole.OUTPUT && expires()) {
            return advice("will lose what does not change", plan.role().settings());
        }
        long tombstoneMillis = number(DELETE_RETENTION_MS_CONFIG, Long.MAX_VALUE);
        if (plan.role() == TopicRole.CHANGELOG && tombstoneMillis < SHORT_RESTORE.toMillis()) {
            return advice(
                    "keeps tombstones for only " + tombstoneMillis + " ms, and a restore that takes longer can bring"
                            + " deleted nodes back",
                    Map.of(
                            DELETE_RETENTION_MS_CONFIG,
                            Long.toString(Duration.ofDays(1).toMillis())));
        }
        return Optional.empty();
    }

    private int leastRecordBytes() {
        return switch (plan.role()) {
            case CHANGELOG, EXCHANGE -> STORED_RECORD_BYTES;
            case ROUTED, REJECTED -> TRUNCATED_EVENT_BYTES;
            case INPUT, OUTPUT, MANIFEST -> 0;
        };
    }

    private Optional<String> advice(String fault, Map<String, String> wanted) {
        return Optional.of("The topic " + plan.name() + " " + fault + "; run "
                + Provisioning.configureCommand(plan, wanted) + " to set it right.");
    }

    private boolean hasPolicy(String policy) {
        return settings.getOrDefault(CLEANUP_POLICY_CONFIG, "").contains(policy);
    }

    /** Not every broker that speaks Kafka's protocol has every setting. */
    private long number(String name, long otherwise) {
        String value = settings.get(name);
        return value == null ? otherwise : Long.parseLong(value);
    }
}
