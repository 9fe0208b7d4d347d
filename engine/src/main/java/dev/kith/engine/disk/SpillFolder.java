package dev.kith.engine.disk;

import dev.kith.engine.settings.MemoryBudget;
import dev.kith.engine.settings.PartitionOrder;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One shard's derived files. They mean nothing without the shard's memory, so whatever an earlier process left is
 * deleted, and nothing is ever forced to the device.
 */
public final class SpillFolder implements AutoCloseable {
    private static final String SUFFIX = ".spill";

    private final Path path;
    private final Shares shares;
    private final PartitionOrder order;
    private long created;
    private volatile @Nullable SpillException failure;

    public SpillFolder(MemoryBudget budget, int shard, int shards) {
        this.path = budget.folder().resolve("shard-" + shard);
        this.shares = new Shares(budget.bytes(), shards);
        this.order = budget.order();
        deleteFiles();
    }

    /** Throws the first failure again, wherever that was caught: it left the shard half changed. */
    public void check() {
        SpillException first = failure;
        if (first != null) {
            throw first;
        }
    }

    Path path() {
        return path;
    }

    Shares shares() {
        return shares;
    }

    PartitionOrder order() {
        return order;
    }

    /** A file that appears on disk with its first bytes. */
    RecordFile newFile(String kind) {
        return new RecordFile(this, path.resolve(kind + "-" + created++ + SUFFIX));
    }

    SpillException record(SpillException exception) {
        if (failure == null) {
            failure = exception;
        }
        return exception;
    }

    @Override
    public void close() {
        deleteFiles();
    }

    private void deleteFiles() {
        if (!Files.isDirectory(path)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path, "*" + SUFFIX)) {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw SpillException.unwritable(path, e);
        }
    }
}
