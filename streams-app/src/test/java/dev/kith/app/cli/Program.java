package dev.kith.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test starts, with both of its outputs as one text. */
public final class Program implements AutoCloseable {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    static final Path IMAGE = CHECKOUT.resolve("streams-app/target/kith");
    public static final String KITH = IMAGE.resolve("bin/kith").toString();

    /** Small runs end before the optimizing compiler pays off. */
    public static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -Xmx512m";

    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Process process;
    private final Path log;

    private Program(Process process, Path log) {
        this.process = process;
        this.log = log;
    }

    public static Program start(Path folder, Map<String, String> variables, String... command) throws IOException {
        Path log = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("KITH_") || name.contains("JAVA_"));
        builder.environment().putAll(Map.of("JAVA_HOME", System.getProperty("java.home"), "JAVA_OPTS", QUICK_JVM));
        builder.environment().putAll(variables);
        return new Program(builder.start(), log);
    }

    /** Runs a command that must succeed, and returns its output. */
    public static String run(Path folder, Map<String, String> variables, String... command)
            throws IOException, InterruptedException {
        try (Program program = start(folder, variables, command)) {
            assertThat(program.awaitExit()).as(program.output()).isZero();
            return program.output();
        }
    }

    /** A program of the JDK that runs the tests. */
    public static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** All output so far, but for the JVM's own note on the Vector API. */
    public String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8)
                .replace("WARNING: Using incubator modules: jdk.incubator.vector\n", "");
    }

    public MatchResult awaitOutput(String regex) throws IOException {
        Pattern pattern = Pattern.compile(regex);
        await().atMost(PATIENCE)
                .until(() -> !process.isAlive() || pattern.matcher(output()).find());
        Matcher found = pattern.matcher(output());
        assertThat(found.find()).as("%s in:%n%s", regex, output()).isTrue();
        return found;
    }

    public int awaitExit() throws IOException, InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as(output())
                .isTrue();
        return process.exitValue();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int terminate() throws IOException, InterruptedException {
        process.destroy();
        return awaitExit();
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Sends a signal by its name, such as STOP or CONT. */
    public void signal(String name) throws IOException, InterruptedException {
        run(log.getParent(), Map.of(), "sh", "-c", "kill -s " + name + " " + process.pid());
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
    }
}
