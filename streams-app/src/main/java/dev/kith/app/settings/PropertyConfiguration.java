package dev.kith.app.settings;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.place.Place;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Completes {@code node-properties} from the other settings that name a property, and refuses those that do not fit. */
final class PropertyConfiguration {
    private static final Predicate<Metric> OF_VECTORS = metric -> metric.kind().equals(FloatVector.KIND);

    private static final Pattern LONGITUDE_FIRST = Pattern.compile("(?i)(.*[._ ])?(lon|lng|long|longitude)");

    private final Configuration config;
    private final List<Property> properties;
    private final Map<String, Integer> lengths;
    private final Map<String, List<String>> combined;
    private final Set<String> collected;
    private final Map<String, Double> scales;
    private final Map<String, Double> shrinks;

    PropertyConfiguration(Configuration config) {
        this.config = config;
        properties = config.get(Settings.NODE_PROPERTIES);
        lengths = byProperty(Settings.DIMENSIONS, OF_VECTORS);
        combined = byProperty(Settings.COMBINE, OF_VECTORS.or(PropertyConfiguration::isOfPlaces));
        collected = byProperty(Settings.COLLECT, metric -> metric.kind().equals(ItemSet.KIND))
                .keySet();
        scales = byProperty(Settings.SCALE, Metric::takesScale);
        shrinks = byProperty(Settings.SHRINK, Metric::takesShrink);
    }

    ProfileSchema schema() {
        return new ProfileSchema(properties.stream().map(this::complete).toList());
    }

    private Property complete(Property property) {
        String name = property.name();
        Metric named = property.metric();
        if (isOfPlaces(named) && combined.containsKey(name)) {
            checkCoordinates(name, combined.get(name));
        }
        int length = isOfPlaces(named) ? 0 : lengthOf(name);
        Metric metric = named != null ? named : impliedMetric(name, length);
        if (metric != null) {
            check(Settings.SCALE, name, metric, !scales.containsKey(name) || metric.takesScale());
            check(Settings.SHRINK, name, metric, !shrinks.containsKey(name) || metric.takesShrink());
        }
        Tuning tuning = new Tuning(
                scales.getOrDefault(name, Tuning.NONE.scale()),
                shrinks.getOrDefault(name, Tuning.NONE.shrink()),
                Rarities.NONE);
        return new Property(name, metric, property.weight(), length, tuning);
    }

    private static boolean isOfPlaces(@Nullable Metric metric) {
        return metric != null && metric.kind().equals(Place.KIND);
    }

    /** Swapped coordinates are often still valid ones, so no event would be refused. */
    private static void checkCoordinates(String name, List<String> fields) {
        if (fields.size() != 2 || LONGITUDE_FIRST.matcher(fields.get(0)).matches()) {
            throw new SettingException("--combine must give the place %s a latitude and then a longitude, not %s"
                    .formatted(name, String.join(",", fields)));
        }
    }

    private int lengthOf(String name) {
        List<String> fields = combined.get(name);
        int length = lengths.getOrDefault(name, fields == null ? 0 : fields.size());
        if (fields != null && length != fields.size()) {
            throw new SettingException("--dimensions gives %s a length of %d, but --combine makes it of %d fields"
                    .formatted(name, length, fields.size()));
        }
        return length;
    }

    /** Of the metrics that a first value may choose, only that of numbers takes a scale, and only that of sets a shrink. */
    private @Nullable Metric impliedMetric(String name, int length) {
        if (length > 0 && collected.contains(name)) {
            throw new SettingException("--collect makes a set of " + name + ", so it cannot be a vector");
        }
        if (length > 0) {
            return FloatVector.KIND.defaultMetric();
        }
        if (collected.contains(name) || shrinks.containsKey(name)) {
            return ItemSet.KIND.defaultMetric();
        }
        return scales.containsKey(name) ? Scalar.KIND.defaultMetric() : null;
    }

    /** A value without a name belongs to the one property that it may apply to. */
    private <V> Map<String, V> byProperty(Setting<Map<String, V>> setting, Predicate<Metric> applies) {
        Map<String, V> values = new HashMap<>(config.find(setting).orElseGet(Map::of));
        List<String> suited = properties.stream()
                .filter(property -> property.metric() == null || applies.test(property.metric()))
                .map(Property::name)
                .toList();
        V unnamed = values.remove(PropertySyntax.UNNAMED);
        if (unnamed != null && (suited.size() != 1 || values.put(suited.get(0), unnamed) != null)) {
            throw new SettingException(
                    suited.isEmpty()
                            ? setting.flag() + " applies to none of --node-properties"
                            : "%s must name its property, as in %s=%s"
                                    .formatted(setting.flag(), suited.get(0), unnamed));
        }
        for (String name : values.keySet()) {
            check(setting, name, named(name, setting).metric(), suited.contains(name));
        }
        return values;
    }

    private Property named(String name, Setting<?> setting) {
        return properties.stream()
                .filter(property -> property.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new SettingException(setting.flag() + " names " + name
                        + ", which is not among --node-properties"
                        + Spelling.hint(name, properties.stream().map(Property::name))));
    }

    private static void check(Setting<?> setting, String name, @Nullable Metric metric, boolean applies) {
        if (!applies) {
            throw new SettingException(
                    "%s does not apply to %s, which is compared by %s".formatted(setting.flag(), name, metric));
        }
    }
}
