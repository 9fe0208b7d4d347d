package dev.kith.formats.registry;

import java.util.Map;

/**
 * How to reach a schema registry.
 *
 * @param url one address, or several separated by commas; each may hold {@code user:password@}
 * @param kafka the clients' settings, of which credentials and {@code schema.registry.ssl.*} count here
 */
public record RegistrySettings(String url, Map<String, String> kafka) {
    /** Both components may hold secrets. */
    @Override
    public String toString() {
        return "RegistrySettings";
    }
}
