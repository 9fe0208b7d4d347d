package dev.kith.app.broker;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.kith.app.cli.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;

/** Nodes on loopback that are each a broker and a controller. Every topic has a replica on each, and needs most. */
public final class KafkaCluster implements AutoCloseable {
    private static final String HOST = "127.0.0.1:";

    private final List<Integer> clientPorts = new ArrayList<>();
    private final List<Integer> controllerPorts = new ArrayList<>();
    private final List<KafkaNode> nodes = new CopyOnWriteArrayList<>();
    private final Thread reaper = new Thread(() -> nodes.forEach(KafkaNode::kill));

    private KafkaCluster() {}

    /** Returns once every broker takes requests. */
    public static KafkaCluster start(Path folder, int size) throws IOException, InterruptedException {
        KafkaCluster cluster = new KafkaCluster();
        Runtime.getRuntime().addShutdownHook(cluster.reaper);
        try {
            cluster.startNodes(folder, size);
            return cluster;
        } catch (IOException | InterruptedException | RuntimeException | AssertionError e) {
            cluster.close();
            throw e;
        }
    }

    public String bootstrapServers() {
        return clientPorts.stream().map(port -> HOST + port).collect(joining(","));
    }

    public List<KafkaNode> nodes() {
        return nodes;
    }

    /** Returns once every broker has an in-sync replica of every partition, so that any one can be spared. */
    public void awaitInSync() {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrapServers()))) {
            await().atMost(Duration.ofMinutes(5))
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(500))
                    .ignoreException(ExecutionException.class)
                    .failFast(() -> {
                        for (KafkaNode node : nodes) {
                            node.assertAlive();
                        }
                    })
                    .untilAsserted(() -> assertInSync(admin));
        }
    }

    @Override
    public void close() {
        nodes.forEach(KafkaNode::kill);
        Runtime.getRuntime().removeShutdownHook(reaper);
    }

    private void assertInSync(Admin admin) throws ExecutionException, InterruptedException {
        assertThat(admin.describeCluster().nodes().get()).hasSameSizeAs(nodes);
        Set<String> names = admin.listTopics(new ListTopicsOptions().listInternal(true))
                .names()
                .get();
        for (TopicDescription topic :
                admin.describeTopics(names).allTopicNames().get().values()) {
            assertThat(topic.partitions())
                    .as(topic.name())
                    .allMatch(part -> part.isr().size() == nodes.size());
        }
    }

    private void startNodes(Path folder, int size) throws IOException, InterruptedException {
        for (int node = 0; node < size; node++) {
            clientPorts.add(Program.freePort());
            controllerPorts.add(Program.freePort());
        }
        String clusterId = Uuid.randomUuid().toString();
        List<Program> formatters = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            nodes.add(new KafkaNode(folder.resolve("broker-" + node), settings(node, size)));
            formatters.add(nodes.get(node).format(clusterId));
        }
        for (int node = 0; node < size; node++) {
            assertThat(formatters.get(node).awaitExit())
                    .as(formatters.get(node).output())
                    .isZero();
            nodes.get(node).start();
        }
        awaitInSync();
    }

    private Properties settings(int node, int size) {
        String client = "PLAINTEXT://" + HOST + clientPorts.get(node);
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(node));
        settings.put("log.dirs", "data");
        settings.put("listeners", client + ",CONTROLLER://" + HOST + controllerPorts.get(node));
        settings.put("advertised.listeners", client);
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put(
                "controller.quorum.voters",
                IntStream.range(0, size)
                        .mapToObj(voter -> voter + "@" + HOST + controllerPorts.get(voter))
                        .collect(joining(",")));
        for (String topics : List.of("default", "offsets.topic", "transaction.state.log")) {
            settings.put(topics + ".replication.factor", Integer.toString(size));
        }
        settings.put("min.insync.replicas", Integer.toString(size / 2 + 1));
        settings.put("transaction.state.log.min.isr", Integer.toString(size / 2 + 1));
        settings.put("offsets.topic.num.partitions", Integer.toString(size));
        settings.put("transaction.state.log.num.partitions", Integer.toString(size));
        // Failures are noticed, leaders move back and logs are cleaned in seconds, where the defaults take minutes.
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("broker.session.timeout.ms", "6000");
        settings.put("broker.heartbeat.interval.ms", "500");
        settings.put("leader.imbalance.check.interval.seconds", "20");
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "2000");
        settings.put("log.cleaner.backoff.ms", "10000");
        settings.put("log.retention.check.interval.ms", "5000");
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        settings.put("background.threads", "2");
        return settings;
    }
}
