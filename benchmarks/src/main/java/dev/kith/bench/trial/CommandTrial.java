package dev.kith.bench.trial;

import dev.kith.app.cli.Kith;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Kith's own command line, for what a trial with its rows in memory cannot show. It leaves {@link #STATUS} behind. */
public final class CommandTrial {
    /** Linux's account of the process at its end. */
    public static final Path STATUS = Path.of("status.txt");

    private CommandTrial() {}

    public static void main(String[] arguments) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                Files.writeString(STATUS, Files.readString(Path.of("/proc/self/status")));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
        Kith.main(arguments);
    }
}
