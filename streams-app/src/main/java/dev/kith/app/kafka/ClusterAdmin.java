package dev.kith.app.kafka;

import dev.kith.app.failure.Causes;
import dev.kith.app.failure.ServiceException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicCollection;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.apache.kafka.common.errors.UnknownTopicIdException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Kafka's admin calls, blocking, and failing with a {@link ServiceException} that says what was tried. */
public final class ClusterAdmin implements AutoCloseable {
    /** The most that Kith's producers send at once. A profile of the largest size takes several MB as JSON. */
    public static final int RECORD_BYTES = 8 << 20;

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
    public static ClusterAdmin connect(Cluster cluster) {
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
    public ClusterAdmin forQueries() {
        return new ClusterAdmin(cluster, admin, QUERY_MILLIS);
    }

    public TopicReader reader() {
        return new TopicReader(cluster, this);
    }

    public TopicWriter writer() {
        return new TopicWriter(cluster);
    }

    public Set<String> topics() {
        return await(admin.listTopics().names(), "list the topics");
    }

    /** Returns false if the topic was there already. Either way it is usable afterwards. */
    public boolean create(NewTopic topic) {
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
    public void delete(Collection<String> topics) {
        admin.deleteTopics(topics)
                .topicNameValues()
                .forEach((topic, deletion) -> awaitExisting(deletion, "delete the topic " + topic));
    }

    /**
     * Returns once the topic is gone, or another has taken its name. It goes by the id, since the name may by now be
     * that of the topic which another instance has made in its place.
     */
    public void remove(String topic, String id) {
        awaitExisting(
                admin.deleteTopics(TopicCollection.ofTopicIds(List.of(Uuid.fromString(id))))
                        .all(),
                "delete the topic " + topic);
        Waiting.until(
                NEW_TOPIC_PATIENCE,
                () -> describeExisting(List.of(topic)).values().stream()
                        .noneMatch(found -> found.topicId().toString().equals(id)));
    }

    public List<TopicPartition> partitions(Collection<String> topics) {
        DescribeTopicsOptions options = new DescribeTopicsOptions().timeoutMs(readMillis);
        return partitionsOf(
                await(admin.describeTopics(topics, options).allTopicNames(), "describe the topics " + topics)
                        .values());
    }

    /** None if the topic does not exist. */
    public List<TopicPartition> existingPartitions(String topic) {
        return partitionsOf(describeExisting(List.of(topic)).values());
    }

    public static List<TopicPartition> partitionsOf(Collection<TopicDescription> topics) {
        return topics.stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(info -> new TopicPartition(topic.name(), info.partition())))
                .toList();
    }

    public Map<String, TopicDescription> describeExisting(Collection<String> topics) {
        Map<String, TopicDescription> described = new HashMap<>();
        admin.describeTopics(topics, new DescribeTopicsOptions().timeoutMs(readMillis))
                .topicNameValues()
                .forEach((topic, call) -> awaitExisting(call, "describe the topic " + topic)
                        .ifPresent(description -> described.put(topic, description)));
        return described;
    }

    public Map<String, Map<String, String>> settingsOfExisting(Collection<String> topics) {
        Map<String, Map<String, String>> settings = new HashMap<>();
        List<ConfigResource> resources =
                topics.stream().map(ClusterAdmin::resource).toList();
        admin.describeConfigs(resources, new DescribeConfigsOptions().timeoutMs(readMillis))
                .values()
                .forEach((topic, call) -> awaitExisting(call, "read the settings of the topic " + topic.name())
                        .ifPresent(config -> settings.put(
                                topic.name(),
                                config.entries().stream()
                                        .filter(entry -> entry.value() != null)
                                        .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value)))));
        return settings;
    }

    public void configure(String topic, Map<String, String> settings) {
        List<AlterConfigOp> changes = settings.entrySet().stream()
                .map(entry ->
                        new AlterConfigOp(new ConfigEntry(entry.getKey(), entry.getValue()), AlterConfigOp.OpType.SET))
                .toList();
        await(admin.incrementalAlterConfigs(Map.of(resource(topic), changes)).all(), "configure the topic " + topic);
    }

    public Map<TopicPartition, Long> startOffsets(Collection<TopicPartition> partitions) {
        return offsets(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    public Map<TopicPartition, Long> endOffsets(Collection<TopicPartition> partitions) {
        return endOffsets(partitions, IsolationLevel.READ_UNCOMMITTED);
    }

    /** With {@code READ_COMMITTED}, the offsets at which the first open transactions begin. */
    public Map<TopicPartition, Long> endOffsets(Collection<TopicPartition> partitions, IsolationLevel isolation) {
        return offsets(partitions, OffsetSpec.latest(), isolation);
    }

    /** All that was ever written to the partitions, transaction markers and deleted records included. */
    public long recordCount(Collection<TopicPartition> partitions) {
        return endOffsets(partitions).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    public Map<TopicPartition, Long> committedOffsets(String group) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        commits(group).forEach((partition, commit) -> offsets.put(partition, commit.offset()));
        return offsets;
    }

    public Map<TopicPartition, OffsetAndMetadata> commits(String group) {
        ListConsumerGroupOffsetsOptions options = new ListConsumerGroupOffsetsOptions().timeoutMs(readMillis);
        Map<TopicPartition, OffsetAndMetadata> commits = new HashMap<>(await(
                admin.listConsumerGroupOffsets(group, options).partitionsToOffsetAndMetadata(),
                "read " + group + "'s offsets"));
        commits.values().removeIf(Objects::isNull);
        return commits;
    }

    /** Returns false, having changed nothing, if the group has members. */
    public boolean setOffsets(String group, Map<TopicPartition, Long> offsets) {
        Map<TopicPartition, OffsetAndMetadata> commits = new HashMap<>();
        offsets.forEach((partition, offset) -> commits.put(partition, new OffsetAndMetadata(offset)));
        try {
            if (!commits.isEmpty()) {
                await(admin.alterConsumerGroupOffsets(group, commits).all(), "set " + group + "'s offsets");
            }
            return true;
        } catch (ServiceException e) {
            if (e.getCause() instanceof UnknownMemberIdException || hasMembers(group)) {
                return false;
            }
            throw e;
        }
    }

    public boolean hasMembers(String group) {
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

    public void deleteRecordsBefore(Map<TopicPartition, Long> offsets) {
        Map<TopicPartition, RecordsToDelete> deletions = new HashMap<>();
        offsets.forEach((partition, offset) -> deletions.put(partition, RecordsToDelete.beforeOffset(offset)));
        await(admin.deleteRecords(deletions).all(), "delete consumed records of the internal topics");
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private Map<TopicPartition, Long> offsets(
            Collection<TopicPartition> partitions, OffsetSpec which, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> asked =
                partitions.stream().collect(Collectors.toMap(Function.identity(), partition -> which));
        ListOffsetsOptions options = new ListOffsetsOptions(isolation).timeoutMs(readMillis);
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin.listOffsets(asked, options).all(), "read the topics' offsets")
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    /** Empty if the call's topic does not exist. */
    private <T> Optional<T> awaitExisting(KafkaFuture<T> call, String attempt) {
        try {
            return Optional.ofNullable(await(call, attempt));
        } catch (ServiceException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException
                    || e.getCause() instanceof UnknownTopicIdException) {
                return Optional.empty();
            }
            throw e;
        }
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
            return "Could not log in to Kafka at " + cluster + ": " + Causes.describe(cause);
        }
        String sentence = "Could not " + attempt + ": " + Causes.describe(cause);
        return cause instanceof AuthorizationException || cause instanceof PolicyViolationException
                ? sentence + " Run kith topics to see the topics and ACLs to provision."
                : sentence;
    }
}
