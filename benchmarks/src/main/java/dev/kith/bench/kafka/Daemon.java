package dev.kith.bench.kafka;

import dev.kith.bench.runner.ProcessStatus;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** A process that runs until it is stopped, and at most as long as the benchmark. */
public final class Daemon implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(20);
    private static final Duration POLL = Duration.ofMillis(200);

    private final Process process;
    private final Path log;
    private final Thread stopper;

    public interface Condition {
        boolean holds() throws IOException;
    }

    Daemon(ProcessBuilder command, Path log) throws IOException {
        this.log = log;
        process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        stopper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(stopper);
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    static void sleep(Duration length) throws InterruptedIOException {
        try {
            Thread.sleep(length.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    /** Waits for as long as the process lives, but not for ever. */
    void await(Condition condition) throws IOException {
        long start = System.nanoTime();
        while (!condition.holds()) {
            if (!process.isAlive()) {
                throw new IOException("a process ended with status " + process.exitValue() + "; see " + log);
            }
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new IOException("a process was waited for over " + PATIENCE.toMinutes() + " minutes; see " + log);
            }
            sleep(POLL);
        }
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    double cpuSeconds() {
        return process.info()
                .totalCpuDuration()
                .map(cpu -> cpu.toMillis() / 1e3)
                .orElse(Double.NaN);
    }

    double peakResidentBytes() throws IOException {
        return ProcessStatus.peakResidentBytes(Path.of("/proc", Long.toString(process.pid()), "status"));
    }

    /** Sends SIGTERM, and waits for the end. */
    void stop() {
        process.destroy();
        process.onExit().join();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        Runtime.getRuntime().removeShutdownHook(stopper);
    }
}
