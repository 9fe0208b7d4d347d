package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;

import dev.kith.app.kafka.Cluster;
import dev.kith.app.kafka.ClusterAdmin;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;

/** What people and their tools do to a cluster behind Kith's back. */
record Operator(Cluster cluster) {
    void configure(String topic, Map<String, String> settings) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        configure(resource, settings);
        patiently()
                .until(() -> settings.keySet().stream()
                        .allMatch(name -> settings.get(name).equals(setting(resource, name))));
    }

    String setting(String topic, String name) {
        return setting(new ConfigResource(ConfigResource.Type.TOPIC, topic), name);
    }

    /** Returns once the topic is gone, or another has taken its place. */
    void delete(String topic) {
        String id = id(topic);
        call(admin -> admin.deleteTopics(List.of(topic)).all());
        patiently().until(() -> !id.equals(id(topic)));
    }

    /** Empty for a topic that does not exist. */
    String id(String topic) {
        return ask(admin -> admin.describeExisting(List.of(topic))).values().stream()
                .map(description -> description.topicId().toString())
                .collect(Collectors.joining());
    }

    void setPartitions(String topic, int count) {
        call(admin -> admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(count)))
                .all());
        patiently().until(() -> ends(topic).size() == count);
    }

    Map<TopicPartition, Long> ends(String topic) {
        return ask(admin -> admin.endOffsets(admin.partitions(List.of(topic)), IsolationLevel.READ_UNCOMMITTED));
    }

    /** Deletes all records, as retention would. A compacted topic has to stop being one for that. */
    void empty(String topic) {
        String policy = setting(topic, "cleanup.policy");
        configure(topic, Map.of("cleanup.policy", policy.equals("compact") ? "compact,delete" : policy));
        Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
        ends(topic).forEach((partition, end) -> all.put(partition, RecordsToDelete.beforeOffset(end)));
        patiently()
                .ignoreException(IllegalStateException.class) // the log learns of its new policy a moment later
                .untilAsserted(() -> call(admin -> admin.deleteRecords(all).all()));
        configure(topic, Map.of("cleanup.policy", policy));
    }

    void setOffsets(String group, Map<TopicPartition, Long> offsets) {
        patiently().until(() -> ask(admin -> admin.setOffsets(group, offsets)));
    }

    /** Has the effect of {@code offsets.retention.minutes}. */
    void expireOffsets(String group) {
        patiently().until(() -> ask(admin -> !admin.hasMembers(group)));
        call(admin -> admin.deleteConsumerGroups(List.of(group)).all());
    }

    /** Aborts the application's open transactions, which their producers learn only at their next request. */
    void fenceProducers(String applicationId) {
        List<String> ids = call(admin -> admin.listTransactions().all()).stream()
                .map(TransactionListing::transactionalId)
                .filter(id -> id.startsWith(applicationId + "-"))
                .toList();
        call(admin -> admin.fenceProducers(ids).all());
    }

    <T> T ask(Function<ClusterAdmin, T> question) {
        try (ClusterAdmin admin = ClusterAdmin.connect(cluster)) {
            return question.apply(admin);
        }
    }

    void configureBrokers(Map<String, String> settings) {
        configure(new ConfigResource(ConfigResource.Type.BROKER, ""), settings);
    }

    private void configure(ConfigResource resource, Map<String, String> settings) {
        List<AlterConfigOp> changes = settings.entrySet().stream()
                .map(entry ->
                        new AlterConfigOp(new ConfigEntry(entry.getKey(), entry.getValue()), AlterConfigOp.OpType.SET))
                .toList();
        call(admin -> admin.incrementalAlterConfigs(Map.of(resource, changes)).all());
    }

    private String setting(ConfigResource resource, String name) {
        ConfigEntry entry = call(admin ->
                        admin.describeConfigs(List.of(resource)).all())
                .get(resource)
                .get(name);
        return entry == null ? null : entry.value();
    }

    <T> T call(Function<Admin, KafkaFuture<T>> request) {
        try (Admin admin = cluster.admin()) {
            return request.apply(admin).get();
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }
}
