package dev.kith.formats.registry;

import org.jspecify.annotations.Nullable;

/** The registry gave no usable answer. That says nothing about the event at hand, which must be tried again. */
public final class RegistryUnavailableException extends RuntimeException {
    RegistryUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
