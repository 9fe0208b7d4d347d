package dev.kith.app.faults;

import dev.kith.app.broker.EmbeddedBroker;
import dev.kith.app.cli.Program;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The embedded broker in a process of its own, which comes back on the same port and data after it was killed. */
final class BrokerProcess implements AutoCloseable {
    private static final String READY = "The broker is ready.";

    private final Path folder;
    private final int port = Program.freePort();
    private Program program;

    BrokerProcess(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
    }

    /** Takes a folder and a port, and runs until its standard input ends, which it does with the test's JVM. */
    public static void main(String[] arguments) throws IOException {
        try (EmbeddedBroker broker = EmbeddedBroker.start(Path.of(arguments[0]), Integer.parseInt(arguments[1]))) {
            System.out.println(READY + " " + broker.bootstrapServers());
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }

    String bootstrapServers() {
        return "127.0.0.1:" + port;
    }

    void start() throws IOException {
        program = Program.start(
                folder,
                Map.of("CLASSPATH", System.getProperty("java.class.path"), "JDK_JAVA_OPTIONS", Program.QUICK_JVM),
                Program.jdkTool("java"),
                BrokerProcess.class.getName(),
                folder.toString(),
                Integer.toString(port));
        program.awaitOutput(READY);
    }

    void kill() {
        if (program != null) {
            program.close();
        }
    }

    @Override
    public void close() {
        kill();
    }
}
