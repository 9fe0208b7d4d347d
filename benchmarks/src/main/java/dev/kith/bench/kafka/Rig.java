package dev.kith.bench.kafka;

import dev.kith.app.cli.Kith;
import dev.kith.app.service.Cluster;
import dev.kith.bench.data.Workload;
import dev.kith.bench.runner.Programs;
import dev.kith.bench.trial.Events;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.utils.Utils;

/** A fresh broker on loopback with a producer and a consumer, and the processes that run between the two. */
public final class Rig implements AutoCloseable {
    static final String INPUT = "profiles";
    static final String OUTPUT = "neighbors";

    private static final int INPUT_PARTITIONS = 6;
    private static final String DATA = "data";

    private final Programs programs;
    private final Path folder;
    private final Workload workload;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final String address;
    private final Feed feed;
    private final Tail tail;
    private int started;

    /** The folder keeps the logs. The broker's data and the stores go with {@link #close}. */
    public Rig(Programs programs, Path folder, Workload workload) throws IOException {
        this.programs = programs;
        this.folder = folder;
        this.workload = workload;
        int port = Daemon.freePort();
        address = "127.0.0.1:" + port;
        try {
            Daemon broker = start("broker", List.of(), Broker.class, List.of(DATA, Integer.toString(port)));
            broker.await(() -> broker.log().contains(Broker.READY + " at " + address));
            createTopics(address);
            feed = new Feed(address, workload);
            closers.push(feed::close);
            tail = new Tail(new Cluster(address, Map.of()));
            closers.push(tail::close);
        } catch (IOException | RuntimeException e) {
            closers.forEach(Runnable::run);
            throw e;
        }
    }

    public Feed feed() {
        return feed;
    }

    public Tail tail() {
        return tail;
    }

    /** Starts {@code kith serve}, at its defaults but for these flags. An instance's state goes with its name. */
    public Instance serve(String name, String... flags) throws IOException {
        return serve(name, List.of(), flags);
    }

    public Instance serve(String name, List<String> jvmFlags, String... flags) throws IOException {
        int port = Daemon.freePort();
        List<String> arguments = new ArrayList<>(List.of(
                "serve",
                "--bootstrap-servers=" + address,
                "--kafka=default.api.timeout.ms=60000",
                "--http=127.0.0.1:" + port,
                "--state-dir=" + Path.of(DATA, name),
                "--node-properties=" + Events.PROPERTY + ":" + workload.metric(),
                "--dimensions=" + Events.PROPERTY + "=" + workload.dimensions()));
        arguments.addAll(List.of(flags));
        return new Instance(start(name, jvmFlags, Kith.class, arguments), port);
    }

    public void deleteState(String name) throws IOException {
        Utils.delete(folder.resolve(DATA).resolve(name).toFile());
    }

    /** Starts the {@link Ceiling} in place of Kith, and returns once it runs. */
    Daemon serveCeiling(List<Ceiling.Quota> quotas) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of(address, Path.of(DATA, "ceiling").toString(), Integer.toString(workload.dimensions())));
        quotas.forEach(quota -> arguments.add(quota.toString()));
        Daemon ceiling = start("ceiling", List.of(), Ceiling.class, arguments);
        ceiling.await(() -> ceiling.log().contains(Ceiling.READY));
        return ceiling;
    }

    @Override
    public void close() throws IOException {
        closers.forEach(Runnable::run);
        Utils.delete(folder.resolve(DATA).toFile());
    }

    /** Every JVM gets the launcher's flags for {@code serve}, and logs to a numbered file. */
    private Daemon start(String name, List<String> jvmFlags, Class<?> main, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(programs.kithJdk().resolve("bin/java").toAbsolutePath().toString());
        command.add("-XX:ActiveProcessorCount=" + programs.threads());
        command.addAll(programs.launcherFlags("serve"));
        command.addAll(jvmFlags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        Daemon daemon = new Daemon(
                new ProcessBuilder(command).directory(folder.toFile()),
                folder.resolve(++started + "-" + name + ".txt"));
        closers.push(daemon::close);
        return daemon;
    }

    private static void createTopics(String address) {
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, address))) {
            NewTopic input = new NewTopic(INPUT, INPUT_PARTITIONS, (short) 1);
            NewTopic output = new NewTopic(OUTPUT, 1, (short) 1)
                    .configs(Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT));
            admin.createTopics(List.of(input, output))
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
    }
}
