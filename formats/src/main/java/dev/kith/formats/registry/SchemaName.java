package dev.kith.formats.registry;

import org.jspecify.annotations.Nullable;

/**
 * What a record says of its schema.
 *
 * @param path where the registry keeps it, as {@link Framing} gives it
 * @param subject under which the record's topic usually has its schemas, if the topic is known. Each context of a
 *     registry counts its own ids, and the subject tells the context.
 */
public record SchemaName(String path, @Nullable String subject) {}
