package dev.kith.app.settings;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One setting. Its flag, variable, key, help and validation all come from here.
 *
 * @param name the key in a config file
 * @param fallback what applies when nobody gives a value
 */
public record Setting<T>(String name, Group group, Syntax<T> syntax, Fallback fallback, String help) {
    static final String VARIABLE_PREFIX = "KITH_";

    /** Settings that belong together in the help and the docs. */
    public enum Group {
        SIMILARITY("Similarity"),
        SEARCH("Search"),
        FILTERS("Filters"),
        EVENTS("Events"),
        CAPACITY("Capacity"),
        KAFKA("Kafka"),
        REGISTRY("Schema registry"),
        SERVICE("Service"),
        HTTP("HTTP"),
        LOGGING("Logging");

        private final String title;

        Group(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /**
     * A setting's default.
     *
     * @param value as a user would type it; null if the setting may stay without one
     * @param description the default in the help
     */
    public record Fallback(@Nullable String value, String description) {
        static final Fallback REQUIRED = unset("required");

        /** A few words for the help. */
        public String summary() {
            return equals(REQUIRED) ? description : "default: " + description;
        }

        static Fallback value(Object value) {
            return new Fallback(value.toString(), value.toString());
        }

        static Fallback unset(String meaning) {
            return new Fallback(null, meaning);
        }
    }

    public String flag() {
        return "--" + name;
    }

    String variable() {
        return VARIABLE_PREFIX + name.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    /** Reads a value; {@code origin} is where the user wrote it, and starts the message if it is refused. */
    T parse(String text, String origin) {
        try {
            return syntax.parser().apply(text.strip());
        } catch (Syntax.Mistake e) {
            throw new SettingException(origin + ": " + e.getMessage());
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new SettingException(origin + " must be " + syntax.expected() + ", not '" + shown(text) + "'");
        }
    }

    /** The text without its secret part. */
    String shown(String text) {
        return syntax.mask().apply(text);
    }
}
