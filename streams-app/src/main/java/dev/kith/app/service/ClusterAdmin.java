package dev.kith.app.service;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Kafka's admin calls, blocking, and failing with a {@link ServiceException} that says what was tried. */
final class ClusterAdmin implements AutoCloseable {
    /** The most that Kith's producers send at once. A profile of the largest size takes several MB as JSON. */
    static final int RECORD_BYTES = 8 << 20;

    private static final int CONNECT_MILLIS = 12_000;
    private static final int QUERY_MILLIS = 5_000;
    private static final Duration NEW_TOPIC_PATIENCE = Duration.ofSeconds(60);

    private final Cluster cluster;
    private final Admin admin;

    /** The time limit of reading partitions and offsets; null for the client's own. */
    private final @Nullable Integer readMillis;

    private ClusterAdmin(Cluster cluster, Admin admin, @Nullable Integer readMillis) {
        this.cluster = cluster;
        this.admin = admin;
        this.readMillis = readMillis;
    }

    /** Returns once a broker has answered. */
    static ClusterAdmin connect(Cluster cluster) {
        ClusterAdmin admin = new ClusterAdmin(cluster, cluster.admin(), null);
        try {
            DescribeClusterOptions options = new DescribeClusterOptions();
            if (!cluster.kafka().containsKey(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG)) {
                options.timeoutMs(CONNECT_MILLIS);
            }
            admin.await(admin.admin.describeCluster(options).clusterId(), "describe the cluster");
            return admin;
        } catch (ServiceException e) {
            admin.close();
            throw e;
        }
    }

    /** The same client, for a query's reads: those give up soon, whereas a start outwaits a slow broker. */
    ClusterAdmin forQueries() {
        return new ClusterAdmin(cluster, admin, QUERY_MILLIS);
    }

    Set<String> topics() {
        return await(admin.listTopics().names(), "list the topics");
    }

    /** Asks only for the missing ones, so that a user whose topics all exist needs no right to create any. */
    void createMissing(List<NewTopic> wanted) {
        Set<String> existing = topics();
        wanted.stream().filter(topic -> !existing.contains(topic.name())).forEach(this::create);
    }

    /** Returns false if the topic was there already. Either way it is usable afterwards. */
    boolean create(NewTopic topic) {
        boolean created = true;
        try {
            await(admin.createTopics(List.of(topic)).all(), "create the topic " + topic.name());
        } catch (ServiceException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
            created = false;
        }
        if (!Waiting.until(NEW_TOPIC_PATIENCE, () -> topics().contains(topic.name()))) {
            throw ServiceException.failed("The topic " + topic.name() + " did not appear once created.", null);
        }
        return created;
    }

    /** Ignores those that do not exist. */
    void delete(Collection<String> topics) {
        admin.deleteTopics(topics).topicNameValues().forEach((topic, deletion) -> {
            try {
                await(deletion, "delete the topic " + topic);
            } catch (ServiceException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
            }
        });
    }

    List<TopicPartition> partitions(Collection<String> topics) {
        DescribeTopicsOptions options = new DescribeTopicsOptions().timeoutMs(readMillis);
        Map<String, TopicDescription> described =
                await(admin.describeTopics(topics, options).allTopicNames(), "describe the topics " + topics);
        return described.values().stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(info -> new TopicPartition(topic.name(), info.partition())))
                .toList();
    }

    String setting(String topic, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        Map<ConfigResource, Config> configs =
                await(admin.describeConfigs(List.of(resource)).all(), "read the settings of the topic " + topic);
        return Objects.requireNonNull(configs.get(resource)).get(name).value();
    }

    /** With {@code READ_COMMITTED}, the offsets at which the first open transactions begin. */
    Map<TopicPartition, Long> endOffsets(Collection<TopicPartition> partitions, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> latest =
                partitions.stream().collect(Collectors.toMap(Function.identity(), partition -> OffsetSpec.latest()));
        ListOffsetsOptions options = new ListOffsetsOptions(isolation).timeoutMs(readMillis);
        Map<TopicPartition, Long> ends = new HashMap<>();
        await(admin.listOffsets(latest, options).all(), "read the topics' offsets")
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    Map<TopicPartition, Long> committedOffsets(String group) {
        ListConsumerGroupOffsetsOptions options = new ListConsumerGroupOffsetsOptions().timeoutMs(readMillis);
        Map<TopicPartition, Long> committed = new HashMap<>();
        await(
                        admin.listConsumerGroupOffsets(group, options).partitionsToOffsetAndMetadata(),
                        "read " + group + "'s offsets")
                .forEach((partition, offset) -> {
                    if (offset != null) {
                        committed.put(partition, offset.offset());
                    }
                });
        return committed;
    }

    boolean hasMembers(String group) {
        try {
            Map<String, ConsumerGroupDescription> groups =
                    await(admin.describeConsumerGroups(List.of(group)).all(), "describe the group " + group);
            return groups.values().stream().anyMatch(found -> !found.members().isEmpty());
        } catch (ServiceException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return false;
            }
            throw e;
        }
    }

    void deleteRecordsBefore(Map<TopicPartition, Long> offsets) {
        Map<TopicPartition, RecordsToDelete> deletions = new HashMap<>();
        offsets.forEach((partition, offset) -> deletions.put(partition, RecordsToDelete.beforeOffset(offset)));
        await(admin.deleteRecords(deletions).all(), "delete consumed records of the internal topics");
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private <T> T await(KafkaFuture<T> call, String attempt) {
        try {
            return call.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ServiceException.failed("Interrupted while waiting for Kafka.", e);
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw ServiceException.failed(explain(cause, attempt), cause);
        }
    }

    private String explain(Throwable cause, String attempt) {
        if (cause instanceof TimeoutException) {
            return "No Kafka broker answers at " + cluster + "; check the address, and any TLS or SASL settings.";
        }
        if (cause instanceof AuthenticationException) {
            return "Could not log in to Kafka at " + cluster + ": " + Failures.describe(cause);
        }
        return "Could not " + attempt + ": " + Failures.describe(cause);
    }
}
