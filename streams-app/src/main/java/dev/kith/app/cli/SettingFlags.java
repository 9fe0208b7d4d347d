package dev.kith.app.cli;

import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.InputConfiguration;
import dev.kith.app.settings.Layer;
import dev.kith.app.settings.Setting;
import dev.kith.app.settings.Setting.Group;
import dev.kith.app.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Turns the declared settings into a command's flags, and the flags that were given back into a configuration. */
final class SettingFlags {
    private static final String CONFIG = "--config";
    private static final String KAFKA = "--kafka";

    private SettingFlags() {}

    /** Adds a flag for every setting; the help lists those of the given groups. */
    static void addTo(CommandSpec command, List<Group> shown) {
        command.addOption(OptionSpec.builder(CONFIG)
                .paramLabel("FILE")
                .type(String.class)
                .description("Settings as Java properties. Flags, then KITH_ variables, take precedence.")
                .build());
        for (Group group : Group.values()) {
            List<OptionSpec.Builder> flags = flagsOf(group);
            if (shown.contains(group) || group == Group.LOGGING) {
                ArgGroupSpec.Builder section =
                        ArgGroupSpec.builder().validate(false).heading("%n" + group.title() + ":%n");
                flags.forEach(flag -> section.addArg(flag.build()));
                command.addArgGroup(section.build());
            } else {
                flags.forEach(flag -> command.addOption(flag.hidden(true).build()));
            }
        }
    }

    static Configuration read(CommandSpec command, Map<String, String> environment) {
        List<Layer> layers = new ArrayList<>(List.of(flags(command), Layer.ofVariables(environment)));
        List<String> files = given(command, CONFIG);
        String file = files.isEmpty() ? environment.getOrDefault(Layer.CONFIG_VARIABLE, "") : last(files);
        if (!file.isEmpty()) {
            try {
                layers.add(Layer.ofFile(Path.of(file)));
            } catch (IOException e) {
                throw CommandException.wrongUsage("the config file cannot be read: " + Failures.explain(e));
            }
        }
        return new Configuration(layers);
    }

    private static List<OptionSpec.Builder> flagsOf(Group group) {
        List<OptionSpec.Builder> flags = new ArrayList<>();
        for (Setting<?> setting : Settings.all()) {
            if (setting.group() == group) {
                flags.add(flagOf(setting));
            }
        }
        if (group == Group.EVENTS) {
            flags.add(OptionSpec.builder(InputConfiguration.FLAG)
                    .paramLabel("NAME.KEY=VALUE")
                    .type(String.class)
                    .description("A setting for one topic or file, such as ratings.where=rating>=4. Repeatable."));
        }
        if (group == Group.KAFKA) {
            flags.add(
                    OptionSpec.builder(KAFKA)
                            .paramLabel("KEY=VALUE")
                            .type(String.class)
                            .description(
                                    "A property for Kafka Streams and the clients, such as security.protocol=SSL. Repeatable."));
        }
        return flags;
    }

    private static OptionSpec.Builder flagOf(Setting<?> setting) {
        OptionSpec.Builder flag = OptionSpec.builder(setting.flag());
        if (setting.syntax().isSwitch()) {
            // A switch that may be on by default takes a false too.
            flag.type(boolean.class).description(setting.help());
            return setting.fallback().value() == null
                    ? flag.arity("0..1").paramLabel("true|false").fallbackValue("true")
                    : flag;
        }
        return flag.type(String.class)
                .paramLabel(setting.syntax().label())
                .description(setting.help() + " (" + setting.fallback().summary() + ")");
    }

    private static Layer flags(CommandSpec command) {
        Map<String, String> values = new HashMap<>();
        for (Setting<?> setting : Settings.all()) {
            List<String> given = given(command, setting.flag());
            if (!given.isEmpty()) {
                values.put(setting.name(), setting.syntax().isList() ? String.join(",", given) : last(given));
            }
        }
        for (String property : given(command, KAFKA)) {
            int equals = property.indexOf('=');
            if (equals < 1) {
                throw CommandException.wrongUsage(KAFKA + " must be of the form key=value");
            }
            values.put(Layer.KAFKA_PREFIX + property.substring(0, equals).strip(), property.substring(equals + 1));
        }
        for (String assignment : given(command, InputConfiguration.FLAG)) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw CommandException.wrongUsage(InputConfiguration.FLAG + " must be of the form NAME.KEY=VALUE");
            }
            String key = InputConfiguration.PREFIX + parts[0].strip();
            boolean adds = InputConfiguration.settingIn(key).syntax().isList();
            values.merge(key, parts[1], (earlier, later) -> adds ? earlier + "," + later : later);
        }
        return Layer.ofFlags(values);
    }

    private static List<String> given(CommandSpec command, String flag) {
        return command.findOption(flag).typedValues().stream()
                .map(String::valueOf)
                .toList();
    }

    private static String last(List<String> values) {
        return values.get(values.size() - 1);
    }
}
