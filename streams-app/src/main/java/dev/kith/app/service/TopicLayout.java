package dev.kith.app.service;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;

import dev.kith.app.topology.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.streams.StreamsConfig;

/** How Kith creates its topics. The user's {@code replication.factor} and {@code topic.*} settings apply to all. */
record TopicLayout(Cluster cluster) {
    /** Neither compaction nor deletion touches a partition's newest segment, so it should be small. */
    private static final Map<String, String> SMALL_SEGMENTS = Map.of(SEGMENT_BYTES_CONFIG, Integer.toString(64 << 20));

    private static final Map<String, String> LARGE_RECORDS =
            Map.of(MAX_MESSAGE_BYTES_CONFIG, Integer.toString(ClusterAdmin.RECORD_BYTES));
    private static final Map<String, String> COMPACTED = Map.of(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_COMPACT);
    private static final Map<String, String> UNCOMPACTED = Map.of(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_DELETE);

    /** No outage may be long enough to lose a record; the {@link Janitor} deletes those that were consumed. */
    private static final Map<String, String> KEPT = Map.of(
            CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_DELETE, RETENTION_MS_CONFIG, "-1", RETENTION_BYTES_CONFIG, "-1");

    NewTopic input(String name) {
        return topic(name, Optional.empty(), List.of(LARGE_RECORDS), Map.of());
    }

    NewTopic manifest(String name) {
        return topic(name, Optional.of(1), List.of(), KEPT);
    }

    /** The topics that users read and write; they get the broker's default number of partitions. */
    List<NewTopic> external(Topics topics) {
        List<NewTopic> external = new ArrayList<>();
        topics.inputs().forEach(name -> external.add(input(name)));
        external.add(topic(topics.rejected(), Optional.empty(), List.of(LARGE_RECORDS), UNCOMPACTED));
        for (String output : topics.outputs()) {
            external.add(topic(output, Optional.empty(), List.of(SMALL_SEGMENTS), COMPACTED));
        }
        return external;
    }

    NewTopic changelog(Topics topics, int shards) {
        return topic(topics.changelog(), Optional.of(shards), List.of(SMALL_SEGMENTS, LARGE_RECORDS), COMPACTED);
    }

    /** The changelog comes first, so the others never exist without it unless it was deleted. */
    List<NewTopic> internal(Topics topics, int shards) {
        List<NewTopic> internal = new ArrayList<>();
        internal.add(changelog(topics, shards));
        for (String queue : shards > 1 ? List.of(topics.routed(), topics.exchange()) : List.of(topics.routed())) {
            internal.add(topic(queue, Optional.of(shards), List.of(SMALL_SEGMENTS, LARGE_RECORDS), KEPT));
        }
        return internal;
    }

    private NewTopic topic(
            String name,
            Optional<Integer> partitions,
            List<Map<String, String>> defaults,
            Map<String, String> required) {
        Map<String, String> settings = new HashMap<>();
        defaults.forEach(settings::putAll);
        settings.putAll(cluster.prefixed(StreamsConfig.TOPIC_PREFIX));
        settings.putAll(required);
        return new NewTopic(name, partitions, replication()).configs(settings);
    }

    private Optional<Short> replication() {
        String factor = cluster.kafka().get(StreamsConfig.REPLICATION_FACTOR_CONFIG);
        try {
            return Optional.ofNullable(factor).map(String::strip).map(Short::valueOf);
        } catch (NumberFormatException e) {
            throw ServiceException.wrongSettings(
                    "kafka.replication.factor must be a whole number, not " + factor + ".");
        }
    }
}
