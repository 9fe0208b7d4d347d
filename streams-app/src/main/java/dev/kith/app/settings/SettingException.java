package dev.kith.app.settings;

/** A setting is unknown, missing, out of range or at odds with another. The message names it. */
public final class SettingException extends RuntimeException {
    public SettingException(String message) {
        super(message);
    }
}
