package dev.kith.app.failure;

import org.jspecify.annotations.Nullable;

/** The service cannot start or go on. The message is one sentence for its operator. */
public final class ServiceException extends RuntimeException {
    private final boolean wrongSettings;

    private ServiceException(String sentence, @Nullable Throwable cause, boolean wrongSettings) {
        super(sentence, cause);
        this.wrongSettings = wrongSettings;
    }

    public static ServiceException failed(String sentence, @Nullable Throwable cause) {
        return new ServiceException(sentence, cause, false);
    }

    public static ServiceException wrongSettings(String sentence) {
        return new ServiceException(sentence, null, true);
    }

    /** Whether the settings are at fault, so that trying again with the same ones is of no use. */
    public boolean isWrongSettings() {
        return wrongSettings;
    }
}
