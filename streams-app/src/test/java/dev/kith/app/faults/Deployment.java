package dev.kith.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.app.cli.Program;
import dev.kith.app.kafka.Cluster;
import dev.kith.app.topology.FoldedLists;
import dev.kith.engine.report.Neighbor;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.awaitility.core.ConditionFactory;

/** The processes of one application, the events that go in, and a witness of what comes out. */
final class Deployment implements AutoCloseable {
    private static final int INPUT_PARTITIONS = 3;
    private static final int SINGLE_QUERIES = 200;

    private final Path folder;
    private final Population population;
    private final List<String> flags;
    private final List<InstanceProcess> instances = new CopyOnWriteArrayList<>();
    private final Thread reaper = new Thread(() -> instances.forEach(InstanceProcess::kill));
    private final Churn churn;
    private final Witness witness;
    private int joined;

    /** The folder's name is the application's id. No instance runs yet. */
    Deployment(Path folder, String bootstrapServers, Population population, List<String> moreFlags)
            throws InterruptedException, ExecutionException {
        this.folder = folder;
        this.population = population;
        String id = folder.getFileName().toString();
        String input = id + "-events";
        String output = id + "-lists";
        flags = new ArrayList<>(List.of(
                "--bootstrap-servers=" + bootstrapServers,
                // An instance gives up if it finds no broker at its start, and a busy machine is slow to find one.
                "--kafka=default.api.timeout.ms=60000",
                "--application-id=" + id,
                "--input-topic=" + input,
                "--output-topic=" + output,
                "--node-properties=embedding:EUCLIDEAN",
                "--dimensions=embedding=" + Population.DIMENSIONS,
                "--top-k=" + Population.TOP_K));
        flags.addAll(moreFlags);
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrapServers))) {
            // Compaction waits a day, so that the witness misses no record however late it reads.
            admin.createTopics(List.of(
                            new NewTopic(input, Optional.of(INPUT_PARTITIONS), Optional.empty()),
                            new NewTopic(output, Optional.of(2), Optional.empty())
                                    .configs(Map.of("cleanup.policy", "compact", "min.compaction.lag.ms", "86400000"))))
                    .all()
                    .get();
        }
        churn = new Churn(bootstrapServers, input, population);
        witness = new Witness(new Cluster(bootstrapServers, Map.of()), output);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    Churn churn() {
        return churn;
    }

    List<InstanceProcess> instances() {
        return instances;
    }

    InstanceProcess join() throws IOException {
        return join(Program.QUICK_JVM, List.of());
    }

    InstanceProcess join(String jvm, List<String> ownFlags) throws IOException {
        List<String> all = new ArrayList<>(flags);
        all.addAll(ownFlags);
        InstanceProcess instance = new InstanceProcess(folder.resolve("instance-" + ++joined), jvm, all);
        instances.add(instance);
        instance.start();
        return instance;
    }

    void leave(InstanceProcess instance) throws IOException, InterruptedException {
        instance.stop();
        instances.remove(instance);
    }

    /** Returns once every instance is ready and the events that were sent before the call are in the stores. */
    void awaitRecovery() {
        int sent = churn.sent();
        patiently().untilAsserted(() -> {
            for (InstanceProcess instance : instances) {
                assertThat(instance.status("/health/ready")).as("%s", instance).isEqualTo(200);
            }
            assertThat(stats().path("eventsProcessed").asInt()).isGreaterThanOrEqualTo(sent);
        });
        witness.catchUp();
    }

    /** Returns just after the stats have shown a recompute running. */
    void startRecompute() {
        patiently().pollInterval(Duration.ofMillis(20)).until(() -> {
            instances.get(0).text("POST", "/v1/recompute");
            return stats().path("recomputing").asBoolean();
        });
    }

    /** Stops the events, lets the graph settle, checks every promise, and returns the recall. */
    double audit() {
        churn.pause();
        awaitRecovery();
        JsonNode stats = patiently()
                .until(
                        this::stats,
                        now -> now.path("settled").asBoolean()
                                && !now.path("recomputing").asBoolean());
        assertThat(stats.path("eventsProcessed").asInt())
                .as("events applied, each once")
                .isEqualTo(population.events());
        FoldedLists published = witness.catchUp();
        population.assertInvariants(published.lists());
        witness.assertNoneRevived(population);
        assertThat(published.repeats()).as("records that changed nothing").isZero();
        for (InstanceProcess instance : instances) {
            patiently().untilAsserted(() -> assertServes(instance, witness.catchUp()));
        }
        return population.recall(published.lists());
    }

    int recordsSeen() {
        return witness.catchUp().records();
    }

    @Override
    public void close() {
        instances.forEach(InstanceProcess::kill);
        Runtime.getRuntime().removeShutdownHook(reaper);
        churn.close();
        witness.close();
    }

    private JsonNode stats() throws IOException, InterruptedException {
        return instances.get(0).get("/v1/stats");
    }

    /** The export covers every list; versions and deleted nodes are asked for one by one, so only some are. */
    private void assertServes(InstanceProcess instance, FoldedLists published)
            throws IOException, InterruptedException {
        Map<String, List<Neighbor>> exported = new HashMap<>();
        instance.text("GET", "/v1/edges")
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1))
                .forEach(cells -> exported.computeIfAbsent(cells[0], id -> new ArrayList<>())
                        .add(Neighbor.of(cells[1], Float.parseFloat(cells[2]))));
        assertThat(exported.size()).isEqualTo(published.lists().size());
        published
                .lists()
                .forEach((id, list) -> assertThat(exported.get(id))
                        .as("the list of %s at %s", id, instance)
                        .isEqualTo(list));
        for (String id : exported.keySet().stream().limit(SINGLE_QUERIES).toList()) {
            JsonNode answer = instance.get("/v1/nodes/" + id + "/neighbors");
            assertThat(answer.path("version").asLong()).as(id).isEqualTo(published.version(id));
        }
        for (String id : population.deleted().stream().limit(SINGLE_QUERIES).toList()) {
            assertThat(instance.status("/v1/nodes/" + id + "/neighbors")).as(id).isEqualTo(404);
        }
    }

    private ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(10))
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(700))
                .ignoreExceptionsInstanceOf(IOException.class)
                .failFast(() -> {
                    for (InstanceProcess instance : instances) {
                        instance.assertAlive();
                    }
                });
    }
}
