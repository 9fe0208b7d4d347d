package dev.kith.app.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The value of every setting, checked. */
public final class Configuration {
    private final List<Layer> layers;

    /**
     * Checks every value that is in effect, whether or not the command needs it.
     *
     * @param layers in order of precedence
     * @throws SettingException for the first value that is refused
     */
    public Configuration(List<Layer> layers) {
        this.layers = List.copyOf(layers);
        for (Setting<?> setting : Settings.all()) {
            layerOf(setting).ifPresent(layer -> parse(setting, layer));
        }
        inputValues().forEach(InputConfiguration::check);
    }

    /** This configuration, with other defaults for the named settings. */
    public Configuration withDefaults(Map<String, String> defaults) {
        List<Layer> extended = new ArrayList<>(layers);
        extended.add(Layer.ofFlags(defaults));
        return new Configuration(extended);
    }

    /**
     * This configuration with only the one of two rival settings that takes precedence. Both stay if one source gives
     * them.
     */
    public Configuration preferring(Setting<?> one, Setting<?> rival) {
        List<Layer> kept = new ArrayList<>();
        boolean decided = false;
        for (Layer layer : layers) {
            Map<String, String> values = new TreeMap<>(layer.values());
            if (decided) {
                values.keySet().removeAll(List.of(one.name(), rival.name()));
            }
            decided = decided || values.containsKey(one.name()) || values.containsKey(rival.name());
            kept.add(new Layer(values, layer.origin()));
        }
        return new Configuration(kept);
    }

    /** This configuration with these values, by setting name, before all others. An empty one unsets its setting. */
    Configuration overriddenBy(Map<String, String> values) {
        Map<String, String> set = new TreeMap<>(values);
        set.values().removeIf(String::isBlank);
        List<Layer> overridden = new ArrayList<>(List.of(Layer.ofFlags(set)));
        for (Layer layer : layers) {
            Map<String, String> rest = new TreeMap<>(layer.values());
            rest.keySet().removeAll(values.keySet());
            overridden.add(new Layer(rest, layer.origin()));
        }
        return new Configuration(overridden);
    }

    /** The values of all {@code input.NAME.KEY}, in order of precedence. */
    Map<String, String> inputValues() {
        return prefixed(InputConfiguration.PREFIX);
    }

    /** The value that was given, else the default, if there is one. */
    public <T> Optional<T> find(Setting<T> setting) {
        return text(setting).map(text -> setting.parse(text, setting.flag()));
    }

    /** The value of a setting that has a default or is required. */
    public <T> T get(Setting<T> setting) {
        return find(setting)
                .orElseThrow(() -> new SettingException(setting.flag() + " is required: give "
                        + setting.syntax().expected()));
    }

    public boolean isGiven(Setting<?> setting) {
        return layerOf(setting).isPresent();
    }

    /** The properties for Kafka Streams and the clients, without their {@code kafka.} prefix. */
    public Map<String, String> kafka() {
        Map<String, String> properties = new TreeMap<>();
        prefixed(Layer.KAFKA_PREFIX)
                .forEach((key, value) -> properties.put(key.substring(Layer.KAFKA_PREFIX.length()), value));
        return properties;
    }

    private Map<String, String> prefixed(String prefix) {
        Map<String, String> values = new LinkedHashMap<>();
        layers.forEach(layer -> layer.values().forEach(values::putIfAbsent));
        values.keySet().removeIf(key -> !key.startsWith(prefix));
        return values;
    }

    /** The settings of these groups that have a value, as numbers, booleans and text, with secrets hidden. */
    public Map<String, Object> describe(List<Setting.Group> groups) {
        Map<String, Object> shown = new LinkedHashMap<>();
        for (Setting<?> setting : Settings.all()) {
            if (groups.contains(setting.group())) {
                text(setting).ifPresent(text -> shown.put(setting.name(), shown(setting, text)));
            }
        }
        if (groups.contains(Setting.Group.EVENTS)) {
            shown.putAll(inputValues());
        }
        if (groups.contains(Setting.Group.KAFKA)) {
            kafka().forEach((key, value) -> shown.put(Layer.KAFKA_PREFIX + key, Secrets.maskKafka(key, value)));
        }
        return shown;
    }

    private static Object shown(Setting<?> setting, String text) {
        Object value = setting.parse(text, setting.flag());
        if (value instanceof Optional<?> optional && optional.isPresent()) {
            value = optional.get();
        }
        return value instanceof Number || value instanceof Boolean ? value : setting.shown(text.strip());
    }

    private Optional<String> text(Setting<?> setting) {
        return layerOf(setting)
                .map(layer -> layer.values().get(setting.name()))
                .or(() -> Optional.ofNullable(setting.fallback().value()));
    }

    private Optional<Layer> layerOf(Setting<?> setting) {
        return layers.stream()
                .filter(layer -> layer.values().containsKey(setting.name()))
                .findFirst();
    }

    private static void parse(Setting<?> setting, Layer layer) {
        setting.parse(
                layer.values().getOrDefault(setting.name(), ""), layer.origin().apply(setting));
    }
}
