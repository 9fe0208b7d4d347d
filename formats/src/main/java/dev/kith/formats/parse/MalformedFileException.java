package dev.kith.formats.parse;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A fault after which no further row can be found. Whoever reads the file adds its name and the place. */
public final class MalformedFileException extends IOException {
    public MalformedFileException(String cause) {
        super(cause);
    }

    public MalformedFileException(String cause, @Nullable Throwable origin) {
        super(cause, origin);
    }

    public static MalformedFileException damaged(String part, @Nullable Throwable origin) {
        return new MalformedFileException(part + " is damaged", origin);
    }
}
