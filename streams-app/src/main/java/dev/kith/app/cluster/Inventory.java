package dev.kith.app.cluster;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.kafka.Waiting;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The planned topics, as the brokers describe them at one moment. */
record Inventory(List<PlannedTopic> plan, Map<String, FoundTopic> found) {
    private static final Duration NEW_TOPIC_PATIENCE = Duration.ofSeconds(60);

    static Inventory of(ClusterAdmin admin, List<PlannedTopic> plan) {
        Map<String, TopicDescription> described =
                admin.describeExisting(plan.stream().map(PlannedTopic::name).toList());
        Map<String, Map<String, String>> settings = admin.settingsOfExisting(plan.stream()
                .filter(topic -> topic.role() != TopicRole.INPUT && described.containsKey(topic.name()))
                .map(PlannedTopic::name)
                .toList());
        Map<TopicPartition, Long> starts = admin.startOffsets(ClusterAdmin.partitionsOf(described.values()));
        Map<String, FoundTopic> found = new LinkedHashMap<>();
        for (PlannedTopic topic : plan) {
            String name = topic.name();
            TopicDescription description = described.get(name);
            if (description != null && (topic.role() == TopicRole.INPUT || settings.containsKey(name))) {
                List<Long> first = IntStream.range(0, description.partitions().size())
                        .mapToObj(partition -> starts.getOrDefault(new TopicPartition(name, partition), 0L))
                        .toList();
                String id = description.topicId().toString();
                found.put(name, new FoundTopic(topic, id, first, settings.getOrDefault(name, Map.of())));
            }
        }
        return new Inventory(plan, found);
    }

    /** Creates the missing topics. A user whose topics all exist needs no right to create any. */
    Inventory completed(ClusterAdmin admin) {
        missing().forEach(topic -> topic.create(admin));
        if (missing().isEmpty()) {
            return this;
        }
        Waiting.until(NEW_TOPIC_PATIENCE, () -> of(admin, plan).missing().isEmpty());
        return of(admin, plan);
    }

    List<PlannedTopic> missing() {
        return plan.stream().filter(topic -> !found.containsKey(topic.name())).toList();
    }

    FoundTopic get(String topic) {
        FoundTopic described = found.get(topic);
        if (described == null) {
            throw ServiceException.failed(
                    "The topic " + topic + " has gone missing; start again.", new UnknownTopicOrPartitionException());
        }
        return described;
    }

    /** Of the topics that exist. */
    List<TopicPartition> partitions(TopicRole role) {
        return found.values().stream()
                .filter(topic -> topic.plan().role() == role)
                .flatMap(topic -> topic.partitions().stream())
                .toList();
    }

    long start(TopicPartition partition) {
        return get(partition.topic()).starts().get(partition.partition());
    }

    Optional<String> objection() {
        return found.values().stream()
                .flatMap(topic -> topic.objection().stream())
                .findFirst();
    }

    /** Refuses settings that Kith cannot run on. */
    void check() {
        objection().ifPresent(sentence -> {
            throw ServiceException.wrongSettings(sentence);
        });
    }
}
