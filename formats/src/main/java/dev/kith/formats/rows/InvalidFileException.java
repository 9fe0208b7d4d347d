package dev.kith.formats.rows;

import org.jspecify.annotations.Nullable;

/** A file, or one row of it, that cannot be used. The message names the file, the place and the cause. */
public final class InvalidFileException extends RuntimeException {
    public InvalidFileException(String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
    }
}
