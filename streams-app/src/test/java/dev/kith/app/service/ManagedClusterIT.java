package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kith.app.broker.EmbeddedBroker;
import dev.kith.app.broker.TestBroker;
import dev.kith.app.cluster.Provisioning;
import dev.kith.app.topology.Points;
import dev.kith.formats.output.OutputFormat;
import dev.kith.formats.output.OutputSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker as a provider runs it: with an authorizer and a policy on new topics, and creating none by itself. */
class ManagedClusterIT {
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    private static EmbeddedBroker broker;

    private final Points points = new Points(1);
    private TestApplication app;
    private Operator root;

    /** Objects to the settings that Kith only prefers, on the topics of applications that are named for it. */
    public static final class Policy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            for (String setting : List.of("segment.bytes", "max.message.bytes")) {
                if (request.topic().startsWith("strict") && request.configs().containsKey(setting)) {
                    throw new PolicyViolationException(setting + " cannot be set");
                }
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void startBroker(@TempDir Path folder) {
        broker = EmbeddedBroker.start(
                folder,
                0,
                Map.of(
                        "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms", "PLAIN",
                        "sasl.mechanism.inter.broker.protocol", "PLAIN",
                        "listener.name.client.plain.sasl.jaas.config",
                                LOGIN + "username=root password=root user_root=root user_kith=kith;",
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users", "User:root;User:ANONYMOUS",
                        "create.topic.policy.class.name", Policy.class.getName(),
                        "auto.create.topics.enable", "false"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @AfterEach
    void stopInstances() {
        app.close();
    }

    @Test
    @Concurrently
    void thePrintedTopicsAndTheLeastAclsAreEnoughToRunAndToChangeTheShardCount(@TempDir Path folder)
            throws IOException {
        open("app", folder);
        app.graph.shards(3);
        app.kafka.put("repartition.purge.interval.ms", "100");
        assertThatThrownBy(this::startAsKith).hasMessageContaining("Run kith topics");
        provision(1);

        startAsKith();
        app.send(points.churn(100, 50));
        app.send(List.of(new Points.Event("bad", "{")));
        app.assertSettlesOn(points);
        patiently().until(() -> app.read(app.topics(1).exchange()).isEmpty());
        assertThat(app.read(app.rejected)).hasSize(1);
        app.close();

        root.expireOffsets(app.id);
        app.graph.shards(2);
        app.migrate = true;
        provision(2);
        startAsKith();
        app.assertSettlesOn(points);
        assertThat(app.eventsProcessed()).isEqualTo(100);
    }

    @Test
    @Concurrently
    void anOutputThatKithMayNotMakeAnewIsFilledOnceSomebodyHas(@TempDir Path folder) throws IOException {
        open("app", folder);
        provision(1);
        KafkaGraphService service = startAsKith();
        app.send(points.churn(40, 20));
        app.settle();

        root.delete(app.output.topic());
        patiently().until(() -> !service.isLive());
        assertThat(service.failure().join()).hasMessageContainingAll(app.output.topic(), "kith topics");
        app.close();
        app.createTopic(app.output.topic(), 1, Map.of());
        assertThatThrownBy(this::startAsKith).hasMessageContainingAll("kafka-configs.sh", "cleanup.policy=compact");
        root.configure(app.output.topic(), Map.of("cleanup.policy", "compact"));
        startAsKith();

        app.assertRefilled(points);
    }

    @Test
    @Concurrently
    void withAllAclsKithMakesAndMendsItsTopicsWithoutTheSettingsThatThePolicyForbids(@TempDir Path folder)
            throws IOException {
        open("strict", folder);
        app.graph.shards(2);
        grant(printed(1), true);
        startAsKith();
        app.send(points.churn(60, 30));
        app.assertSettlesOn(points);

        root.delete(app.output.topic());
        app.send(points.churn(20, 30));

        app.assertRefilled(points);
        assertThat(root.setting(app.topics(1).changelog(), "cleanup.policy")).isEqualTo("compact");
        assertThat(root.setting(app.topics(1).routed(), "retention.ms")).isEqualTo("-1");
    }

    /** The user's topics lie outside the application's prefix, so that only their own ACLs cover them. */
    private void open(String prefix, Path folder) {
        String id = TestBroker.unique(prefix);
        app = new TestApplication(id, id + ".", broker.bootstrapServers(), folder);
        app.output = new OutputSettings(app.output.topic(), OutputFormat.AVRO, id + ".edges", "LIKE", "score");
        logIn("root");
        root = app.operator();
    }

    private KafkaGraphService startAsKith() {
        logIn("kith");
        try {
            return app.start("a");
        } finally {
            logIn("root");
        }
    }

    private void logIn(String user) {
        app.kafka.put("security.protocol", "SASL_PLAINTEXT");
        app.kafka.put("sasl.mechanism", "PLAIN");
        app.kafka.put("sasl.jaas.config", LOGIN + "username=" + user + " password=" + user + ";");
    }

    private JsonNode printed(int generation) throws IOException {
        return new ObjectMapper().readTree(new Provisioning(app.settings("a"), generation, "User:kith").json());
    }

    private void provision(int generation) throws IOException {
        JsonNode printed = printed(generation);
        for (JsonNode topic : printed.get("topics")) {
            Map<String, String> settings = new HashMap<>();
            topic.get("config")
                    .properties()
                    .forEach(entry ->
                            settings.put(entry.getKey(), entry.getValue().asText()));
            app.createTopic(topic.get("name").asText(), topic.get("partitions").asInt(1), settings);
        }
        grant(printed, false);
    }

    private void grant(JsonNode printed, boolean optional) {
        List<AclBinding> acls = new ArrayList<>();
        for (JsonNode acl : printed.get("acls")) {
            if (optional || !acl.get("optional").asBoolean()) {
                acls.add(new AclBinding(
                        new ResourcePattern(
                                ResourceType.valueOf(acl.get("resourceType").asText()),
                                acl.get("resourceName").asText(),
                                PatternType.valueOf(acl.get("patternType").asText())),
                        new AccessControlEntry(
                                acl.get("principal").asText(),
                                "*",
                                AclOperation.valueOf(acl.get("operation").asText()),
                                AclPermissionType.ALLOW)));
            }
        }
        root.call(admin -> admin.createAcls(acls).all());
        patiently()
                .until(() -> root.call(admin ->
                                admin.describeAcls(AclBindingFilter.ANY).values())
                        .containsAll(acls));
    }
}
