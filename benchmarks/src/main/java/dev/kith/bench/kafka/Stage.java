package dev.kith.bench.kafka;

import dev.kith.app.cli.Kith;
import dev.kith.bench.runner.Programs;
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

/** A fresh broker on loopback, and the processes that run on it. */
public final class Stage implements AutoCloseable {
    static final String DATA = "data";

    private static final int INPUT_PARTITIONS = 6;

    private final Programs programs;
    private final Path folder;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final String address;
    private int started;

    /** The folder keeps the logs. The broker's data and the stores go with {@link #close}. */
    public Stage(Programs programs, Path folder) throws IOException {
        this.programs = programs;
        this.folder = folder;
        int port = Daemon.freePort();
        address = "127.0.0.1:" + port;
        try {
            Daemon broker = start("broker", List.of(), Broker.class, List.of(DATA, Integer.toString(port)));
            broker.await(() -> broker.log().contains(Broker.READY + " at " + address));
            createTopics(address);
        } catch (IOException | RuntimeException e) {
            closers.forEach(Runnable::run);
            throw e;
        }
    }

    String address() {
        return address;
    }

    /** Starts {@code kith serve}, at its defaults but for these flags. An instance's state goes with its name. */
    KithProcess serve(String name, List<String> jvmFlags, List<String> flags) throws IOException {
        int port = Daemon.freePort();
        List<String> arguments = new ArrayList<>(List.of(
                "serve",
                "--bootstrap-servers=" + address,
                "--kafka=default.api.timeout.ms=60000",
                "--http=127.0.0.1:" + port,
                "--state-dir=" + Path.of(DATA, name)));
        arguments.addAll(flags);
        return new KithProcess(start(name, jvmFlags, Kith.class, arguments), port);
    }

    void deleteState(String name) throws IOException {
        Utils.delete(folder.resolve(DATA).resolve(name).toFile());
    }

    /** Whatever was opened last is closed first. */
    void onClose(Runnable closer) {
        closers.push(closer);
    }

    @Override
    public void close() throws IOException {
        closers.forEach(Runnable::run);
        Utils.delete(folder.resolve(DATA).toFile());
    }

    /** Every JVM gets the launcher's flags for {@code serve}, and logs to a numbered file. */
    Daemon start(String name, List<String> jvmFlags, Class<?> main, List<String> arguments) throws IOException {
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
            NewTopic input = new NewTopic(Rig.INPUT, INPUT_PARTITIONS, (short) 1);
            NewTopic output = new NewTopic(Rig.OUTPUT, 1, (short) 1)
                    .configs(Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT));
            admin.createTopics(List.of(input, output))
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
    }
}
