package dev.kith.formats.registry;

/** The registry will not take a schema, and trying again would not change that. */
public final class RegistryRefusedException extends RuntimeException {
    RegistryRefusedException(String message) {
        super(message);
    }
}
