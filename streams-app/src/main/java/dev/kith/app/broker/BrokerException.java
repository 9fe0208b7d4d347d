package dev.kith.app.broker;

import org.jspecify.annotations.Nullable;

/** The embedded broker cannot start. The message is one sentence for the user. */
public final class BrokerException extends RuntimeException {
    BrokerException(String sentence, @Nullable Throwable cause) {
        super(sentence, cause);
    }
}
