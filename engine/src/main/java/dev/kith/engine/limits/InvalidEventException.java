package dev.kith.engine.limits;

import org.jspecify.annotations.Nullable;

/** An event that cannot be used. The message is the reason, written for whoever produced the event. */
public final class InvalidEventException extends RuntimeException {
    public InvalidEventException(String reason) {
        this(reason, null);
    }

    public InvalidEventException(String reason, @Nullable Throwable cause) {
        super(reason, cause, false, false);
    }
}
