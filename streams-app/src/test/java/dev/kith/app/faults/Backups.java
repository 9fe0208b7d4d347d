package dev.kith.app.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Copies of the state folders of instances that stopped in good order, to come back when they are out of date. */
final class Backups {
    /** Two running instances with one process id would be another fault, and no one survives that. */
    private static final String PROCESS_ID = "kafka-streams-process-metadata";

    private final Path folder;
    private final List<Path> copies = new ArrayList<>();

    Backups(Path folder) {
        this.folder = folder;
    }

    void take(InstanceProcess stopped) throws IOException {
        Path copy = folder.resolve("backup-" + copies.size());
        copy(stopped.state(), copy);
        copies.add(copy);
    }

    void restoreAny(InstanceProcess stopped, Random random) throws IOException {
        stopped.deleteState();
        copy(copies.get(random.nextInt(copies.size())), stopped.state());
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(path -> !path.endsWith(PROCESS_ID)).toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}
