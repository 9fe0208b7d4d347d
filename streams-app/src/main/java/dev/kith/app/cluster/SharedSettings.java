package dev.kith.app.cluster;

import dev.kith.engine.kind.Tuning;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.RowRules;
import dev.kith.formats.events.UnchangedNull;
import dev.kith.formats.fields.Condition;
import dev.kith.formats.output.OutputFormat;
import dev.kith.formats.output.OutputSettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The settings that decide what an event means, what a right list is and where it goes, as text by setting name. Stored
 * state is valid only under these, so their names and spellings never change. A setting that is not set has no entry,
 * which lets a later release add one. Those that only steer the effort may differ between instances and restarts.
 */
record SharedSettings(Map<String, String> values) {
    private static final String SHARDS = "shards";
    private static final int QUOTED_CHARS = 120;

    static SharedSettings of(ServiceSettings settings) {
        GraphSettings graph = settings.graph();
        List<Property> properties = graph.schema().properties();
        Filters filters = graph.filters();
        EventSettings events = settings.events();
        OutputSettings output = settings.output();
        Map<String, String> values = new TreeMap<>();
        values.put(
                "node-properties",
                sorted(properties.stream().map(SharedSettings::spelled).toList()));
        values.put(
                "dimensions",
                sorted(properties.stream()
                        .filter(property -> property.dimensions() > 0)
                        .map(property -> property.name() + "=" + property.dimensions())
                        .toList()));
        values.put("scale", tuned(properties, Tuning::scale));
        values.put("shrink", tuned(properties, Tuning::shrink));
        values.put("top-k", Integer.toString(graph.topK()));
        values.put("similarity-cutoff", plain(graph.similarityCutoff()));
        values.put(SHARDS, Integer.toString(graph.shards()));
        values.put("node-labels", sorted(filters.members().labels()));
        values.put("source-labels", sorted(filters.sources().labels()));
        values.put("source-nodes", sorted(filters.sources().ids()));
        values.put("target-labels", sorted(filters.targets().labels()));
        values.put("target-nodes", sorted(filters.targets().ids()));
        values.put("relationship-types", sorted(filters.relationshipTypes()));
        Map<String, String> common = ofInput(events);
        values.putAll(common);
        settings.inputs()
                .own()
                .forEach((input, own) -> ofInput(own).forEach((name, value) -> {
                    if (!value.equals(common.get(name))) {
                        values.put("input." + input + "." + name, value.isEmpty() ? "unset" : value);
                    }
                }));
        values.put("merge", events.rules().merge() ? "true" : "");
        values.put("input-topic", String.join(",", settings.inputTopics()));
        values.put("output-topic", output.topic());
        values.put("output-format", output.format().name().toLowerCase(Locale.ROOT));
        if (output.format() == OutputFormat.AVRO && settings.registry() != null) {
            values.put("schema-registry-url", "set");
        }
        if (output.edgesTopic() != null) {
            values.put("edges-topic", output.edgesTopic());
            values.put("relationship-type", output.relationshipType());
            values.put("relationship-property", output.relationshipProperty());
        }
        values.values().removeIf(String::isEmpty);
        return new SharedSettings(values);
    }

    /** Attributes decide no list, so they may change from one start to the next. */
    private static Map<String, String> ofInput(EventSettings events) {
        RowRules rules = events.rules();
        UnchangedNull unchanged = rules.unchangedNull();
        return Map.of(
                "id-field", events.idField(),
                "id-template", Objects.toString(rules.idTemplate(), ""),
                "labels-field", events.labelsField(),
                "links-field", events.linksField(),
                "combine", assignments(events.combine(), fields -> String.join(",", fields)),
                "collect", assignments(events.collect(), field -> field),
                "where", sorted(rules.where().stream().map(Condition::toString).toList()),
                "unchanged-null",
                        unchanged == UnchangedNull.AUTO ? "" : unchanged.name().toLowerCase(Locale.ROOT),
                "replace-rows", Objects.toString(rules.replaceRows(), ""));
    }

    int shards() {
        return Integer.parseInt(values.getOrDefault(SHARDS, "1"));
    }

    /** Such as "top-k 10 (not 5)", for each of these settings that the others do not share. */
    String differencesFrom(SharedSettings others) {
        TreeSet<String> names = new TreeSet<>(values.keySet());
        names.addAll(others.values.keySet());
        return names.stream()
                .filter(name -> !Objects.equals(values.get(name), others.values.get(name)))
                .map(name -> name + " " + quoted(name) + " (not " + others.quoted(name) + ")")
                .collect(Collectors.joining(" and "));
    }

    private String quoted(String name) {
        String value = values.getOrDefault(name, "unset");
        return value.length() <= QUOTED_CHARS ? value : value.substring(0, QUOTED_CHARS) + "...";
    }

    private static String spelled(Property property) {
        String metric =
                property.metric() == null ? "DEFAULT" : property.metric().name();
        if (property.weight() != 1) {
            return property.name() + ":" + metric + ":" + plain(property.weight());
        }
        return property.metric() == null ? property.name() : property.name() + ":" + metric;
    }

    /** A default is left out, given or not. */
    private static String tuned(List<Property> properties, ToDoubleFunction<Tuning> amount) {
        return sorted(properties.stream()
                .filter(property -> amount.applyAsDouble(property.tuning()) != amount.applyAsDouble(Tuning.NONE))
                .map(property -> property.name() + "=" + plain(amount.applyAsDouble(property.tuning())))
                .toList());
    }

    /** Rounded, because JDKs differ in the digits that they print for some doubles. */
    private static String plain(double number) {
        return new BigDecimal(number, new MathContext(15)).stripTrailingZeros().toPlainString();
    }

    private static <T> String assignments(Map<String, T> byProperty, Function<T, String> spelling) {
        return new TreeMap<>(byProperty)
                .entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + spelling.apply(entry.getValue()))
                        .collect(Collectors.joining(";"));
    }

    private static String sorted(Collection<String> texts) {
        return String.join(",", new TreeSet<>(texts));
    }
}
