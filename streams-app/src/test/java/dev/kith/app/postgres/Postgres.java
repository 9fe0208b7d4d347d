package dev.kith.app.postgres;

import dev.kith.app.cli.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;

/** A server on loopback from the programs in {@code -Dkith.postgres}, which must have pgvector. */
final class Postgres {
    private static final Path BIN = Path.of(System.getProperty("kith.postgres", ""));

    /** Nothing that a test starts outlives it for long, even if the test's JVM is killed. */
    static final List<String> TIME_LIMIT = List.of("timeout", "--foreground", "--kill-after=2m", "30m");

    final int port = Program.freePort();
    private final Path folder;
    private final Path data;
    private final Program server;

    Postgres(Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        this.data = Files.createTempDirectory("kith-postgres"); // the test's own folder is closed to other users
        if (isRoot()) {
            Files.setOwner(
                    data, data.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
        Program.run(
                folder,
                Map.of(),
                command("initdb", "-D", data.toString(), "-U", "postgres", "--no-sync", "--no-locale"));
        server = Program.start(
                folder,
                Map.of(),
                command(
                        "postgres",
                        "-D",
                        data.toString(),
                        "-h",
                        "127.0.0.1",
                        "-p",
                        Integer.toString(port),
                        "-k",
                        "",
                        "-F",
                        "--wal_level=logical"));
        server.awaitOutput("ready to accept connections");
    }

    /** Runs the statements, each in a transaction of its own, and returns a line for each row. */
    List<String> run(String database, String sql) throws IOException, InterruptedException {
        Path script = Files.writeString(Files.createTempFile(folder, "script", ".sql"), sql);
        String server = "host=127.0.0.1 user=postgres port=" + port + " dbname=" + database;
        return Program.run(
                        folder,
                        Map.of(),
                        BIN.resolve("psql").toString(),
                        "-XqAt",
                        "-vON_ERROR_STOP=1",
                        "-f",
                        script.toString(),
                        server)
                .lines()
                .toList();
    }

    void stop() throws IOException, InterruptedException {
        try (server) {
            server.terminate();
        }
        Utils.delete(data.toFile());
    }

    /** PostgreSQL refuses to run as root. */
    private static String[] command(String program, String... arguments) {
        List<String> command = new ArrayList<>(TIME_LIMIT);
        if (isRoot()) {
            command.addAll(List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
        }
        command.addAll(List.of("env", "--chdir=/", BIN.resolve(program).toString()));
        command.addAll(List.of(arguments));
        return command.toArray(String[]::new);
    }

    private static boolean isRoot() {
        return System.getProperty("user.name").equals("root");
    }
}
