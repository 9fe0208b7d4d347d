package dev.kith.formats.output;

import org.jspecify.annotations.Nullable;

/** A record is not a neighbor list in any format that Kith writes. */
public final class UnreadableOutputException extends RuntimeException {
    UnreadableOutputException(@Nullable Throwable cause) {
        super("the record is not a neighbor list", cause);
    }
}
