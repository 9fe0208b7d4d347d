package dev.kith.app.cli;

import dev.kith.app.events.EventSettings;
import dev.kith.app.settings.Address;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.GraphConfiguration;
import dev.kith.app.settings.Settings;
import dev.kith.engine.settings.GraphSettings;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Fills the other packages' settings records from the configuration. */
final class Wiring {
    private static final String STATE_FOLDER = "kith-state";

    private Wiring() {}

    static EventSettings events(Configuration config) {
        return checked(() -> new EventSettings(
                config.get(Settings.ID_FIELD),
                config.get(Settings.LABELS_FIELD),
                config.get(Settings.LINKS_FIELD),
                config.find(Settings.COMBINE).orElseGet(Map::of),
                config.find(Settings.COLLECT).orElseGet(Map::of),
                GraphConfiguration.filters(config)));
    }

    /** The other packages refuse wrong settings with an IllegalArgumentException, whose message is for the user. */
    static <T> T checked(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (IllegalArgumentException e) {
            throw CommandException.wrongUsage(Failures.explain(e));
        }
    }
}
