package dev.kith.formats.output;

import org.jspecify.annotations.Nullable;

/**
 * Where and how lists are published.
 *
 * @param edgesTopic null for none
 * @param relationshipType the {@code type} of every edge
 * @param relationshipProperty the name of the field that holds an edge's similarity
 */
public record OutputSettings(
        String topic,
        OutputFormat format,
        @Nullable String edgesTopic,
        String relationshipType,
        String relationshipProperty) {}
