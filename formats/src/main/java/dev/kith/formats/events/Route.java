package dev.kith.formats.events;

import org.jspecify.annotations.Nullable;

/**
 * The nodes that a record concerns.
 *
 * @param id whose shard applies the record; for a delete that has only its key to go by, that key's {@link RowKey#home}
 * @param key null if nothing has to be remembered of it, or looked up by it
 * @param formerId another node, which the row belonged to before this update
 */
public record Route(
        String id, @Nullable RowKey key, @Nullable String formerId) {}
