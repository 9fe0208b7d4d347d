package dev.kith.app.cluster;

import static org.apache.kafka.common.acl.AclOperation.ALTER_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.CREATE;
import static org.apache.kafka.common.acl.AclOperation.DELETE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.kith.app.kafka.Cluster;
import dev.kith.app.kafka.ClusterAdmin;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;

/** The topics and ACLs that an application needs, for whoever makes them beforehand. It asks no broker. */
public final class Provisioning {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Cluster cluster;
    private final String principal;
    private final List<PlannedTopic> topics;
    private final List<Grant> grants = new ArrayList<>();

    /** {@code toMend} are the operations that Kith needs only to replace or refill a lost topic. */
    private record Grant(
            ResourceType type, String name, boolean prefix, List<AclOperation> toRun, List<AclOperation> toMend) {}

    /** {@code generation} is 1, unless the shard count has been changed or the graph recovered. */
    public Provisioning(ServiceSettings settings, int generation, String principal) {
        Preparation.check(settings);
        this.cluster = settings.cluster();
        this.principal = principal;
        this.topics = new TopicLayout(cluster)
                .plan(settings.topics(generation), settings.graph().shards());
        for (PlannedTopic topic : topics) {
            String name = topic.name();
            switch (topic.role()) {
                case INPUT -> grant(name, false, List.of(READ), List.of(CREATE));
                case OUTPUT ->
                    grant(name, false, List.of(WRITE, DESCRIBE_CONFIGS), List.of(CREATE, ALTER_CONFIGS, READ));
                case REJECTED -> grant(name, false, List.of(WRITE, DESCRIBE_CONFIGS), List.of(CREATE));
                case MANIFEST, CHANGELOG, ROUTED, EXCHANGE -> {} // by their prefix, which covers later generations
            }
        }
        String id = settings.applicationId();
        grant(id + "-", true, List.of(READ, WRITE, DELETE, DESCRIBE_CONFIGS), List.of(CREATE, ALTER_CONFIGS));
        grants.add(new Grant(ResourceType.GROUP, id, false, List.of(READ), List.of()));
        grants.add(new Grant(ResourceType.TRANSACTIONAL_ID, id + "-", true, List.of(WRITE), List.of()));
    }

    /** Commands for Kafka's own tools. Its arguments, such as {@code --command-config}, go to each. */
    public String script() {
        List<String> lines = new ArrayList<>(List.of("set -e", "", "# Topics"));
        topics.forEach(topic -> lines.add(createCommand(topic)));
        lines.addAll(List.of("", "# What Kith needs to run, on a cluster with an authorizer"));
        grants.forEach(grant -> lines.add(aclCommand(grant, grant.toRun())));
        lines.addAll(List.of("", "# What lets it make and mend its topics by itself"));
        grants.stream()
                .filter(grant -> !grant.toMend().isEmpty())
                .forEach(grant -> lines.add(aclCommand(grant, grant.toMend())));
        return String.join("\n", lines);
    }

    /** The same as data, with the names that Kafka's admin API uses. A null stands for the brokers' default. */
    public String json() {
        ObjectNode json = JSON.createObjectNode();
        ArrayNode listed = json.putArray("topics");
        for (PlannedTopic topic : topics) {
            listed.addObject()
                    .put("name", topic.name())
                    .put("partitions", topic.partitions().orElse(null))
                    .put("replicationFactor", topic.replication().orElse(null))
                    .putPOJO("config", topic.allSettings())
                    .putPOJO("optionalConfig", new TreeSet<>(topic.preferred().keySet()));
        }
        ArrayNode acls = json.putArray("acls");
        for (Grant grant : grants) {
            Stream.concat(grant.toRun().stream(), grant.toMend().stream())
                    .forEach(operation -> acls.addObject()
                            .put("principal", principal)
                            .put("resourceType", grant.type().name())
                            .put("resourceName", grant.name())
                            .put("patternType", grant.prefix() ? "PREFIXED" : "LITERAL")
                            .put("operation", operation.name())
                            .put("optional", grant.toMend().contains(operation)));
        }
        return json.toPrettyString();
    }

    /** Creates the topic as the service would, unless it exists. */
    public static void createInputTopic(Cluster cluster, String name) {
        try (ClusterAdmin admin = ClusterAdmin.connect(cluster)) {
            new TopicLayout(cluster).topic(name, TopicRole.INPUT, 1).createIfMissing(admin);
        }
    }

    static String configureCommand(PlannedTopic topic, Map<String, String> settings) {
        return "kafka-configs.sh --bootstrap-server " + quoted(topic.cluster().bootstrapServers()) + " --alter --topic "
                + topic.name() + " --add-config " + String.join(",", assignments(settings));
    }

    private void grant(String topic, boolean prefix, List<AclOperation> toRun, List<AclOperation> toMend) {
        grants.add(new Grant(ResourceType.TOPIC, topic, prefix, toRun, toMend));
    }

    private String createCommand(PlannedTopic topic) {
        StringBuilder command = command("kafka-topics.sh")
                .append(" --create --if-not-exists --topic ")
                .append(topic.name());
        topic.partitions().ifPresent(count -> command.append(" --partitions ").append(count));
        topic.replication()
                .filter(factor -> factor > 0)
                .ifPresent(factor -> command.append(" --replication-factor ").append(factor));
        assignments(topic.allSettings())
                .forEach(setting -> command.append(" --config ").append(quoted(setting)));
        return command.toString();
    }

    private String aclCommand(Grant grant, List<AclOperation> operations) {
        StringBuilder command =
                command("kafka-acls.sh").append(" --add --allow-principal ").append(quoted(principal));
        command.append(" --")
                .append(grant.type().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        command.append(' ').append(grant.name()).append(grant.prefix() ? " --resource-pattern-type prefixed" : "");
        operations.forEach(operation -> command.append(" --operation ").append(toolName(operation)));
        return command.toString();
    }

    private StringBuilder command(String tool) {
        return new StringBuilder(tool + " --bootstrap-server " + quoted(cluster.bootstrapServers()) + " \"$@\"");
    }

    /** Such as DescribeConfigs. */
    private static String toolName(AclOperation operation) {
        return Stream.of(operation.name().split("_", -1))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
    }

    private static List<String> assignments(Map<String, String> settings) {
        return new TreeMap<>(settings).entrySet().stream().map(Object::toString).toList();
    }

    private static String quoted(String word) {
        return word.matches("[\\w.,:=/@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
