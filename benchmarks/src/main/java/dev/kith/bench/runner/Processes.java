package dev.kith.bench.runner;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs programs one at a time, each in a numbered folder that keeps its command, its log and its figures. */
public final class Processes {
    private static final Duration LIMIT = Duration.ofHours(1);

    private final Path parent;
    private int started;

    public Processes(Path parent) {
        this.parent = parent;
    }

    /**
     * Runs a program to its end, and returns its working folder.
     *
     * @throws IOException if it cannot start, fails or overruns
     */
    public Path run(String name, List<String> program, List<String> arguments) throws IOException {
        Path folder = newFolder(name);
        List<String> command =
                Stream.concat(program.stream(), arguments.stream()).toList();
        Files.write(folder.resolve("command.txt"), command);
        Path log = folder.resolve("log.txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // The JVMs get huge pages, so the peers that use malloc get them too.
        builder.environment().putIfAbsent("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1");
        Process process = builder.start();
        Thread stopper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(stopper);
        try {
            if (!process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)) {
                throw new IOException("it ran for over " + LIMIT.toMinutes() + " minutes; see " + log);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(name);
        } finally {
            process.destroyForcibly();
            Runtime.getRuntime().removeShutdownHook(stopper);
        }
        if (process.exitValue() != 0) {
            throw new IOException("it ended with status " + process.exitValue() + "; see " + log);
        }
        return folder;
    }

    /** The next numbered folder, for programs that the caller runs itself. */
    public Path newFolder(String name) throws IOException {
        return Files.createDirectories(parent.resolve("%03d-%s".formatted(++started, name)));
    }
}
