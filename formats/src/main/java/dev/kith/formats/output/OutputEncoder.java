package dev.kith.formats.output;

import dev.kith.formats.registry.SchemaRegistry;
import org.jspecify.annotations.Nullable;

/** Writes the keys and values of the output and edges topics. Thread-safe. */
public sealed interface OutputEncoder permits AvroOutput, JsonOutput {
    /** With Avro and a registry this registers the schemas, and passes on what the registry throws. */
    static OutputEncoder open(OutputSettings settings, @Nullable SchemaRegistry registry) {
        return switch (settings.format()) {
            case AVRO -> new AvroOutput(settings, registry);
            case JSON -> new JsonOutput(settings);
        };
    }

    byte[] list(ListChange change);

    /** The same edge has the same bytes in every release: compaction depends on it. */
    byte[] edgeKey(String source, String target);

    byte[] edge(String source, String target, double similarity);
}
