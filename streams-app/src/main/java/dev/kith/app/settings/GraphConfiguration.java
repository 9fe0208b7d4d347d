package dev.kith.app.settings;

import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Descent;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.MemoryBudget;
import dev.kith.engine.settings.NodeSelector;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** Makes the engine's settings from a configuration, and refuses those that contradict each other. */
public final class GraphConfiguration {
    private GraphConfiguration() {}

    /** Profiles beyond the memory budget, if there is one, go to {@code spillFolder}. */
    public static GraphSettings settings(Configuration config, Path spillFolder) {
        GraphSettings.Builder settings = GraphSettings.builder(schema(config))
                .topK(config.get(Settings.TOP_K))
                .similarityCutoff(config.get(Settings.SIMILARITY_CUTOFF))
                .targetRecall(config.get(Settings.TARGET_RECALL)
                        .map(OptionalDouble::of)
                        .orElseGet(OptionalDouble::empty))
                .descent(new Descent(
                        config.get(Settings.SAMPLE_RATE),
                        config.get(Settings.DELTA_THRESHOLD),
                        config.get(Settings.MAX_ITERATIONS),
                        config.get(Settings.RANDOM_JOINS),
                        config.get(Settings.PERTURBATION_RATE)))
                .sampler(config.get(Settings.INITIAL_SAMPLER))
                .filters(filters(config))
                .shards(config.get(Settings.SHARDS));
        config.find(Settings.RANDOM_SEED).ifPresent(settings::seed);
        config.find(Settings.CONCURRENCY).ifPresent(settings::concurrency);
        config.find(Settings.MEMORY_BUDGET)
                .ifPresent(bytes -> settings.memoryBudget(
                        new MemoryBudget(bytes, spillFolder, config.get(Settings.PARTITION_ORDER))));
        return settings.build();
    }

    /** Shards cannot agree on which value came first, so with several of them nothing is left to a first value. */
    public static void checkShards(GraphSettings settings) {
        for (Property property : settings.schema().properties()) {
            if (settings.shards() > 1 && !property.isDecided()) {
                throw new SettingException(
                        property.metric() == null
                                ? "with more than one shard, --node-properties must state the metric of "
                                        + property.name()
                                : "with more than one shard, --dimensions must state the length of %s, as in %s=100"
                                        .formatted(property.name(), property.name()));
            }
        }
    }

    /** The properties, with what the other settings say about them. */
    public static ProfileSchema schema(Configuration config) {
        return new PropertyConfiguration(config).schema();
    }

    /** A sentence for each metric that was left to a default, where another setting tells the kind of value. */
    public static List<String> impliedMetrics(Configuration config) {
        List<String> open = config.get(Settings.NODE_PROPERTIES).stream()
                .filter(property -> property.metric() == null)
                .map(Property::name)
                .toList();
        return schema(config).properties().stream()
                .filter(property -> open.contains(property.name()) && property.metric() != null)
                .map(property -> "%s is compared by %s, as --node-properties names no metric for it"
                        .formatted(property.name(), property.metric()))
                .toList();
    }

    public static Filters filters(Configuration config) {
        return new Filters(
                new NodeSelector(names(config, Settings.NODE_LABELS), Set.of()),
                new NodeSelector(names(config, Settings.SOURCE_LABELS), names(config, Settings.SOURCE_NODES)),
                new NodeSelector(names(config, Settings.TARGET_LABELS), names(config, Settings.TARGET_NODES)),
                names(config, Settings.RELATIONSHIP_TYPES));
    }

    private static Set<String> names(Configuration config, Setting<List<String>> setting) {
        return Set.copyOf(config.find(setting).orElseGet(List::of));
    }
}
