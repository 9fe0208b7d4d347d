package dev.kith.engine.durable;

import org.jspecify.annotations.Nullable;

/** A shard cannot answer here and now: it is restoring, loading, busy or elsewhere. Asking again later may work. */
public final class ShardUnavailableException extends RuntimeException {
    public ShardUnavailableException(String sentence) {
        this(sentence, null);
    }

    public ShardUnavailableException(String sentence, @Nullable Throwable cause) {
        super(sentence, cause);
    }
}
