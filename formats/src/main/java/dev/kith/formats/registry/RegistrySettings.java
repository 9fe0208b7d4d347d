package dev.kith.formats.registry;

import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a schema registry.
 *
 * @param url one address, or several separated by commas; each may hold {@code user:password@}
 * @param kafka the clients' settings, of which those that Confluent's serializers know count here
 */
public record RegistrySettings(String url, Map<String, String> kafka) {
    static final String PREFIX = "schema.registry.";

    /** A setting, which may have the prefix {@code schema.registry.}; null if it is missing or empty. */
    @Nullable
    String option(String name) {
        String value = kafka.getOrDefault(PREFIX + name, kafka.get(name));
        return value == null || value.isBlank() ? null : value;
    }

    /** An option of the login that the Kafka clients use. */
    @Nullable
    String jaasOption(String name) {
        String jaas = kafka.get(SaslConfigs.SASL_JAAS_CONFIG);
        try {
            JaasContext login = JaasContext.loadClientContext(
                    jaas == null ? Map.of() : Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(jaas)));
            return JaasContext.configEntryOption(login.configurationEntries(), name, null);
        } catch (KafkaException | IllegalArgumentException | SecurityException e) {
            // Without the cause, which quotes the word at which the parser stumbled.
            throw new IllegalArgumentException(
                    "the schema registry is to inherit its credentials, but sasl.jaas.config holds no valid entry");
        }
    }

    /** Both components may hold secrets. */
    @Override
    public String toString() {
        return "RegistrySettings";
    }
}
