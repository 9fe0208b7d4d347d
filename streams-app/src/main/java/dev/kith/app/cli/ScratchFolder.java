package dev.kith.app.cli;

import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder for files that must not outlast the command, even when Ctrl-C ends it. */
final class ScratchFolder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ScratchFolder.class);

    private final Path path;

    private ScratchFolder(Path path) {
        this.path = path;
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "kith-cleanup"));
    }

    /** A new folder inside {@code state-dir} if that is given, else among the system's temporary files. */
    static ScratchFolder create(Configuration config) throws IOException {
        Optional<Path> parent = config.find(Settings.STATE_DIR);
        return new ScratchFolder(
                parent.isPresent()
                        ? Files.createTempDirectory(Files.createDirectories(parent.get()), "kith-")
                        : Files.createTempDirectory("kith-"));
    }

    Path path() {
        return path;
    }

    @Override
    public synchronized void close() {
        try {
            Utils.delete(path.toFile());
        } catch (IOException e) {
            LOG.warn("{} could not be deleted: {}", path, Failures.explain(e));
        }
    }
}
