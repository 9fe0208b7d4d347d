package dev.kith.app.cluster;

import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.Cluster;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.topology.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.StreamsConfig;

/** The topics that Kith uses. The user's {@code replication.factor} and {@code topic.*} settings apply to all. */
record TopicLayout(Cluster cluster) {
    /** Neither compaction nor deletion touches a partition's newest segment, so it should be small. */
    private static final int SEGMENT_BYTES = 64 << 20;

    /**
     * The one list from which topics are created, checked, watched, mended and printed. The changelog comes before the
     * queues, so they never exist without it unless it was deleted.
     */
    List<PlannedTopic> plan(Topics topics, int shards) {
        List<PlannedTopic> plan = new ArrayList<>();
        plan.add(topic(topics.manifest(), TopicRole.MANIFEST, shards));
        plan.add(topic(topics.changelog(), TopicRole.CHANGELOG, shards));
        plan.add(topic(topics.routed(), TopicRole.ROUTED, shards));
        if (shards > 1) {
            plan.add(topic(topics.exchange(), TopicRole.EXCHANGE, shards));
        }
        topics.inputs().forEach(input -> plan.add(topic(input, TopicRole.INPUT, shards)));
        plan.add(topic(topics.rejected(), TopicRole.REJECTED, shards));
        topics.outputs().forEach(output -> plan.add(topic(output, TopicRole.OUTPUT, shards)));
        return plan;
    }

    PlannedTopic topic(String name, TopicRole role, int shards) {
        Map<String, String> settings = cluster.prefixed(StreamsConfig.TOPIC_PREFIX);
        settings.putAll(role.settings());
        Map<String, String> preferred = new HashMap<>();
        if (role.isSharded() || role == TopicRole.OUTPUT) {
            preferred.put(SEGMENT_BYTES_CONFIG, Integer.toString(SEGMENT_BYTES));
        }
        if (role != TopicRole.MANIFEST && role != TopicRole.OUTPUT) {
            preferred.put(MAX_MESSAGE_BYTES_CONFIG, Integer.toString(ClusterAdmin.RECORD_BYTES));
        }
        preferred.keySet().removeAll(settings.keySet());
        Optional<Integer> partitions =
                role.isInternal() ? Optional.of(role.isSharded() ? shards : 1) : Optional.empty();
        return new PlannedTopic(cluster, name, role, partitions, replication(), settings, preferred);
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
