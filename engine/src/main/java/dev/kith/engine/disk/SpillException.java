package dev.kith.engine.disk;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Profiles cannot be kept on disk. The message is one sentence for the user. The shard is unusable afterwards, but all
 * that it wrote was derived: a new one can be restored from the stores.
 */
public final class SpillException extends RuntimeException {
    private final boolean damage;

    /** The sentence includes what the I/O error says, so this exception is itself the root cause to report. */
    private SpillException(String sentence, boolean damage, @Nullable IOException detail) {
        super(sentence);
        this.damage = damage;
        if (detail != null) {
            addSuppressed(detail);
        }
    }

    static SpillException damaged(Path file, String fault, @Nullable IOException cause) {
        return new SpillException("the partition file " + file + " is damaged: " + fault, true, cause);
    }

    static SpillException unwritable(Path folder, IOException cause) {
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return new SpillException(
                "profiles beyond the memory-budget cannot be written to %s (%s); make room there, or set another state-dir"
                        .formatted(folder, reason == null ? "it is not a writable folder" : reason),
                false,
                cause);
    }

    static SpillException budgetTooSmall(String why) {
        return new SpillException("the memory-budget is too small: " + why, false, null);
    }

    /** Whether a file was lost or changed, so that opening the shard again is the whole cure. */
    public boolean isDamage() {
        return damage;
    }
}
