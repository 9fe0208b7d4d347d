package dev.kith.app.settings;

import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.events.RowRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The settings of each input: its own, given as {@code input.NAME.KEY}, over the common ones. */
public final class InputConfiguration {
    /** Starts the keys of one input's settings. */
    public static final String PREFIX = "input.";

    public static final String FLAG = "--input";

    private static final String VARIABLE_PREFIX = "KITH_INPUT_";

    /** The settings that an input may have of its own. */
    private static final List<Setting<?>> OWN = List.of(
            Settings.ID_FIELD,
            Settings.ID_TEMPLATE,
            Settings.LABELS_FIELD,
            Settings.LINKS_FIELD,
            Settings.COMBINE,
            Settings.COLLECT,
            Settings.WHERE,
            Settings.UNCHANGED_NULL,
            Settings.REPLACE_ROWS);

    private InputConfiguration() {}

    /** Throws SettingException if settings are given for an input that is not among these. */
    public static Inputs inputs(Configuration config, List<String> names) {
        Map<String, Map<String, String>> given = new TreeMap<>();
        config.inputValues()
                .forEach((key, text) -> given.computeIfAbsent(inputOf(nameIn(key), names), name -> new HashMap<>())
                        .putIfAbsent(settingIn(key).name(), text));
        boolean several = names.size() > 1;
        Map<String, EventSettings> own = new TreeMap<>();
        given.forEach((name, values) -> own.put(name, events(config.overriddenBy(withOneId(values)), several)));
        return new Inputs(names, events(config, several), own);
    }

    /** These inputs, and then all others that settings are given for. */
    public static List<String> withOthers(Configuration config, List<String> names) {
        List<String> all = new ArrayList<>(names);
        for (String key : config.inputValues().keySet()) {
            if (all.stream().noneMatch(name -> spelled(name).equals(spelled(nameIn(key))))) {
                all.add(nameIn(key));
            }
        }
        return all;
    }

    /** A file's name without its extensions; a dot stays in it if settings are given for such a name. */
    public static String nameOfFile(Configuration config, String fileName) {
        Set<String> named = new HashSet<>();
        config.inputValues().keySet().forEach(key -> named.add(spelled(nameIn(key))));
        String name = fileName;
        while (!named.contains(spelled(name)) && name.lastIndexOf('.') > 0) {
            name = name.substring(0, name.lastIndexOf('.'));
        }
        return name;
    }

    /** The setting that a key such as {@code input.ratings.where} gives. */
    public static Setting<?> settingIn(String key) {
        int dot = key.lastIndexOf('.');
        return OWN.stream()
                .filter(setting -> dot > PREFIX.length() && setting.name().equals(key.substring(dot + 1)))
                .findFirst()
                .orElseThrow(
                        () -> new SettingException(key + " is not a setting: " + PREFIX + "NAME. goes before one of "
                                + OWN.stream().map(Setting::name).collect(Collectors.joining(", "))));
    }

    /** Refuses a wrong key or value. An empty list takes the common one away. */
    static void check(String key, String text) {
        Setting<?> setting = settingIn(key);
        if (!text.isBlank() || !setting.syntax().isList()) {
            setting.parse(text, key);
        }
    }

    /** The key that a variable such as {@code KITH_INPUT_RATINGS_WHERE} stands for, if it is one. */
    static Optional<String> keyOfVariable(String variable) {
        return OWN.stream()
                .flatMap(setting -> Pattern.compile(VARIABLE_PREFIX + "(.+)_" + spelled(setting.name()))
                        .matcher(variable)
                        .results()
                        .filter(match -> match.group().equals(variable))
                        .map(match -> PREFIX + match.group(1) + "." + setting.name()))
                .findFirst();
    }

    private static String nameIn(String key) {
        return key.substring(PREFIX.length(), key.lastIndexOf('.'));
    }

    private static String inputOf(String given, List<String> names) {
        List<String> matching = names.contains(given)
                ? List.of(given)
                : names.stream()
                        .filter(name -> spelled(name).equals(spelled(given)))
                        .toList();
        if (matching.size() != 1) {
            throw new SettingException(
                    "settings are given for the input " + given + ", but the inputs are: " + String.join(", ", names));
        }
        return matching.get(0);
    }

    /** As a variable has it. */
    private static String spelled(String name) {
        return name.toUpperCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "_");
    }

    /** An input's own id-field takes the place of a common id-template. */
    private static Map<String, String> withOneId(Map<String, String> values) {
        if (values.containsKey(Settings.ID_FIELD.name())) {
            values.putIfAbsent(Settings.ID_TEMPLATE.name(), "");
        }
        return values;
    }

    private static EventSettings events(Configuration config, boolean several) {
        return new EventSettings(
                config.get(Settings.ID_FIELD),
                config.get(Settings.LABELS_FIELD),
                config.get(Settings.LINKS_FIELD),
                config.find(Settings.COMBINE).orElseGet(Map::of),
                config.find(Settings.COLLECT).orElseGet(Map::of),
                GraphConfiguration.filters(config),
                new RowRules(
                        config.find(Settings.ID_TEMPLATE).orElse(null),
                        config.find(Settings.WHERE).orElseGet(List::of),
                        config.find(Settings.ATTRIBUTES).orElseGet(List::of),
                        config.get(Settings.UNCHANGED_NULL),
                        config.find(Settings.MERGE).orElse(several),
                        config.find(Settings.REPLACE_ROWS).orElse(null),
                        several));
    }
}
