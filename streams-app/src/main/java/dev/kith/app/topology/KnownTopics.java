package dev.kith.app.topology;

import java.util.Map;

/**
 * What is known of the topics' past, by their names.
 *
 * @param losses how often a topic was lost, each of which voids the offsets that a shard has stored of it
 * @param partitions how many a topic had when Kith began to write to it
 */
public record KnownTopics(Map<String, Integer> losses, Map<String, Integer> partitions) {
    public static final KnownTopics NONE = new KnownTopics(Map.of(), Map.of());
}
