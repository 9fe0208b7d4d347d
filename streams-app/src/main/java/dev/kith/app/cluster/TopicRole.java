package dev.kith.app.cluster;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;

import java.util.Map;

/** What a topic is to Kith. That decides its settings, the rights that Kith needs, and what its loss means. */
enum TopicRole {
    INPUT,
    /** Lists or edges. */
    OUTPUT,
    REJECTED,
    MANIFEST,
    CHANGELOG,
    ROUTED,
    EXCHANGE;

    /** Whether the topic's name starts with the application's id, and only Kith uses it. */
    boolean isInternal() {
        return this == MANIFEST || isSharded();
    }

    /** Whether it has one partition for each shard. */
    boolean isSharded() {
        return this == CHANGELOG || isQueue();
    }

    /** Whether it holds records only until their shard has stored them. */
    boolean isQueue() {
        return this == ROUTED || this == EXCHANGE;
    }

    /** The settings that {@code kafka.topic.*} cannot change. No outage may be long enough to lose a queue's record. */
    Map<String, String> settings() {
        return switch (this) {
            case INPUT -> Map.of();
            case OUTPUT, CHANGELOG -> Map.of(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_COMPACT);
            case REJECTED -> Map.of(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_DELETE);
            case MANIFEST, ROUTED, EXCHANGE ->
                Map.of(
                        CLEANUP_POLICY_CONFIG,
                        CLEANUP_POLICY_DELETE,
                        RETENTION_MS_CONFIG,
                        "-1",
                        RETENTION_BYTES_CONFIG,
                        "-1");
        };
    }
}
