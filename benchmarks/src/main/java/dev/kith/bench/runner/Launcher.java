package dev.kith.bench.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Asks Kith's launcher for its JVM flags, so that the benchmark never measures other ones than users get. */
final class Launcher {
    private Launcher() {}

    /** The flags for one of Kith's commands on this machine, with the caller's {@code JAVA_OPTS} among them. */
    static List<String> flags(Path checkout, Path jdk, String command) throws IOException {
        Path script = checkout.resolve("streams-app/src/release/bin/kith");
        ProcessBuilder launcher =
                new ProcessBuilder("sh", script.toString(), command).redirectError(ProcessBuilder.Redirect.DISCARD);
        Map<String, String> environment = launcher.environment();
        environment.put("JAVA_HOME", jdk.toAbsolutePath().toString());
        environment.put("CLASSPATH", System.getProperty("java.class.path"));
        // JAVA_OPTS comes just before -jar, so a class name at its end runs in place of Kith.
        environment.merge("JAVA_OPTS", Launcher.class.getName(), (options, main) -> options + " " + main);
        Process process = launcher.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(script + " could not start the JDK " + jdk);
        }
        return printed.lines().toList();
    }

    public static void main(String[] ignored) {
        ManagementFactory.getRuntimeMXBean().getInputArguments().forEach(System.out::println);
    }
}
