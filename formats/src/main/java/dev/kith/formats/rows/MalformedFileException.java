package dev.kith.formats.rows;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A fault after which no further row can be found. {@link EventFile} adds the file's name and the place. */
public final class MalformedFileException extends IOException {
    MalformedFileException(String cause) {
        super(cause);
    }

    MalformedFileException(String cause, @Nullable Throwable origin) {
        super(cause, origin);
    }
}
