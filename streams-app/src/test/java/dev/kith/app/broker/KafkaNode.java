package dev.kith.app.broker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.cli.Program;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** Apache Kafka's own server in a process of its own. After it was killed, it comes back on the same ports and data. */
public final class KafkaNode {
    /** A folder with the jars of a Kafka other than the one that Kith is built with. */
    static final String JARS = System.getProperty("kith.broker");

    private static final String SETTINGS = "server.properties";
    private static final String JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx384m";

    private final Path folder;
    private Program program;

    KafkaNode(Path folder, Properties settings) throws IOException {
        this.folder = Files.createDirectories(folder);
        try (Writer file = Files.newBufferedWriter(folder.resolve(SETTINGS))) {
            settings.store(file, null);
        }
    }

    Program format(String clusterId) throws IOException {
        return java("kafka.tools.StorageTool", "format", "--cluster-id=" + clusterId, "--config=" + SETTINGS);
    }

    /** Does not wait for the server. */
    public void start() throws IOException {
        program = java("kafka.Kafka", SETTINGS);
    }

    public void kill() {
        if (program != null) {
            program.close();
        }
    }

    public void signal(String name) throws IOException, InterruptedException {
        program.signal(name);
    }

    void assertAlive() throws IOException {
        assertThat(program.isAlive())
                .as("%s is running:%n%s", folder, program.output())
                .isTrue();
    }

    private Program java(String... arguments) throws IOException {
        String classes = JARS == null
                ? System.getProperty("java.class.path")
                : Path.of("target/test-classes").toAbsolutePath() + File.pathSeparator
                        + Path.of(JARS).toAbsolutePath() + "/*";
        List<String> command = new ArrayList<>(List.of(Program.jdkTool("java"), Tethered.class.getName()));
        command.addAll(List.of(arguments));
        return Program.start(
                folder, Map.of("CLASSPATH", classes, "JDK_JAVA_OPTIONS", JVM), command.toArray(String[]::new));
    }
}
