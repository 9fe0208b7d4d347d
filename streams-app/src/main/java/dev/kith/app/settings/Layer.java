package dev.kith.app.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.formats.parse.StrictText;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The values from one source, as text.
 *
 * @param values by the setting's name, by {@code input.NAME.} and that, or by {@code kafka.} and a Kafka property
 * @param origin how a message names a setting from this source
 */
public record Layer(Map<String, String> values, Function<Setting<?>, String> origin) {
    /** Starts the keys that are passed to Kafka. */
    public static final String KAFKA_PREFIX = "kafka.";

    /** The variable that stands in for {@code --config}. */
    public static final String CONFIG_VARIABLE = "KITH_CONFIG";

    private static final Logger LOG = LoggerFactory.getLogger(Layer.class);
    private static final String KAFKA_VARIABLE_PREFIX = "KITH_KAFKA_";

    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'])(?!.*\\1.*\\1)(.*)\\1\\s*");

    /** What Kubernetes and Docker links set for every service whose name starts with "kith". */
    private static final Pattern SERVICE_LINK =
            Pattern.compile(".*_(SERVICE_(HOST|PORT\\w*)=|PORT_\\d+_\\w+=|PORT=(tcp|udp)://).*");

    public static Layer ofFlags(Map<String, String> values) {
        return new Layer(values, Setting::flag);
    }

    /** An empty variable counts as not set, which is how Compose files and charts leave one out. */
    public static Layer ofVariables(Map<String, String> environment) {
        Map<String, String> values = new TreeMap<>();
        environment.forEach((variable, value) -> {
            if (!variable.startsWith(Setting.VARIABLE_PREFIX) || variable.equals(CONFIG_VARIABLE) || value.isEmpty()) {
                return;
            }
            Settings.all().stream()
                    .filter(setting -> setting.variable().equals(variable))
                    .findFirst()
                    .ifPresentOrElse(
                            setting -> values.put(setting.name(), value), () -> addOther(variable, value, values));
        });
        return new Layer(values, Setting::variable);
    }

    /** The environment is shared with other programs, so only a near miss of a real name stops start-up. */
    private static void addOther(String variable, String value, Map<String, String> values) {
        if (SERVICE_LINK.matcher(variable + "=" + value).matches()) {
            return;
        }
        if (variable.startsWith(KAFKA_VARIABLE_PREFIX)) {
            String key = variable.substring(KAFKA_VARIABLE_PREFIX.length());
            values.put(KAFKA_PREFIX + key.toLowerCase(Locale.ROOT).replace('_', '.'), value);
            return;
        }
        Optional<String> ofInput = InputConfiguration.keyOfVariable(variable);
        if (ofInput.isPresent()) {
            values.put(ofInput.get(), value);
            return;
        }
        String hint = Spelling.hint(variable, Settings.all().stream().map(Setting::variable));
        if (!hint.isEmpty()) {
            throw new SettingException(variable + " is not a setting" + hint);
        }
        LOG.warn("{} is not a setting, and is ignored", variable);
    }

    /** Reads Java properties in UTF-8, in UTF-16 with a byte-order mark, or else in the format's original Latin-1. */
    public static Layer ofFile(Path file) throws IOException {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(decode(Files.readAllBytes(file))));
        } catch (IllegalArgumentException e) {
            throw new SettingException(file + " has a malformed \\u escape; write a backslash as \\\\");
        }
        Map<String, String> values = new TreeMap<>();
        for (String key : properties.stringPropertyNames()) {
            if (!key.startsWith(KAFKA_PREFIX)
                    && !key.startsWith(InputConfiguration.PREFIX)
                    && names().noneMatch(key::equals)) {
                throw new SettingException(key + " in " + file + " is not a setting" + Spelling.hint(key, names()));
            }
            values.put(key, unquoted(properties.getProperty(key)));
        }
        return new Layer(values, setting -> setting.name() + " in " + file);
    }

    /** Shells, YAML and TOML teach people to put a value in quotes, which Java's properties would keep. */
    private static String unquoted(String value) {
        Matcher quoted = QUOTED.matcher(value);
        return quoted.matches() ? quoted.group(2) : value;
    }

    private static Stream<String> names() {
        return Settings.all().stream().map(Setting::name);
    }

    private static String decode(byte[] bytes) {
        String text = StrictText.decode(bytes, UTF_8);
        if (text != null) {
            return text.replaceFirst("^\uFEFF", "");
        }
        String latin1 = new String(bytes, ISO_8859_1);
        boolean wide = latin1.startsWith("\377\376") || latin1.startsWith("\376\377");
        return wide ? new String(bytes, UTF_16) : latin1;
    }

    @Override
    public String toString() {
        return "Layer" + values.keySet();
    }
}
