package dev.kith.formats.registry;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The registry gave no usable answer. That says nothing about the event at hand, which must be tried again. */
public final class RegistryUnavailableException extends RuntimeException {
    private final boolean forbidden;
    private final Duration retryAfter;

    RegistryUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
        this.forbidden = false;
        this.retryAfter = Duration.ZERO;
    }

    RegistryUnavailableException(String message, boolean forbidden, Duration retryAfter) {
        super(message);
        this.forbidden = forbidden;
        this.retryAfter = retryAfter;
    }

    /** Whether the registry runs, and withholds this schema. Asking it for others may tell why. */
    public boolean isForbidden() {
        return forbidden;
    }

    /** How long the registry asked to be left alone; zero if it did not. */
    public Duration retryAfter() {
        return retryAfter;
    }
}
