package dev.kith.app.cli;

import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.GraphConfiguration;
import dev.kith.app.settings.Setting.Group;
import dev.kith.app.settings.Settings;
import dev.kith.engine.estimate.Census;
import dev.kith.engine.estimate.Estimate;
import dev.kith.engine.estimate.GraphSize;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.GraphSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description = "Prints the memory and disk that a graph needs, without building it.",
        footer = {
            "  kith estimate people.jsonl --node-properties embedding:COSINE,films:JACCARD",
            "  kith estimate --nodes 10000000 --dimensions embedding=768 --shards 8"
        })
final class EstimateCommand extends ConfiguredCommand {
    private static final long MOST_NODES = 100_000_000_000L;

    @Parameters(arity = "0..*", paramLabel = "FILE", description = InputOptions.FORMATS)
    private List<String> files = new ArrayList<>();

    @Option(names = "--nodes", paramLabel = "N", description = "Estimate for this many nodes instead of a file.")
    private @Nullable Long nodes;

    @Option(names = "--set-size", paramLabel = "N", description = "With --nodes: the mean size of a set. (default: 20)")
    private int setSize = 20;

    @Mixin
    private InputOptions input;

    @Override
    List<Group> groups() {
        return List.of(Group.SIMILARITY, Group.FILTERS, Group.EVENTS, Group.CAPACITY);
    }

    @Override
    void run(Configuration config) throws IOException {
        if (!files.isEmpty() && nodes == null) {
            Census census = survey(InputFiles.of(files, config), config);
            print(census.nodeCount(), census.estimate(), config);
        } else if (files.isEmpty() && nodes != null) {
            print(nodes, ofSize(nodes, withVectorsAsProperties(config)), config);
        } else {
            throw CommandException.wrongUsage("give either a FILE, or --nodes with --dimensions");
        }
    }

    private void print(long nodeCount, Estimate estimate, Configuration config) throws IOException {
        console()
                .print(Json.indented(Json.MAPPER
                        .createObjectNode()
                        .put("nodeCount", nodeCount)
                        .put("bytesMin", estimate.heap().min())
                        .put("bytesMax", estimate.heap().max())
                        .put("requiredMemory", estimate.heap().toString())
                        .put("shards", config.get(Settings.SHARDS))
                        .put("bytesPerShardMin", estimate.heapPerShard().min())
                        .put("bytesPerShardMax", estimate.heapPerShard().max())
                        .put("requiredMemoryPerShard", estimate.heapPerShard().toString())
                        .put("diskBytesMin", estimate.disk().min())
                        .put("diskBytesMax", estimate.disk().max())
                        .put("requiredDisk", estimate.disk().toString())));
    }

    private Census survey(InputFiles inputs, Configuration config) {
        Census census = new Census(settings(config));
        try (Progress progress = new Progress(console())) {
            inputs.count(census, console(), InputFiles.Listener.of(progress, () -> {}), input.onBadRow(progress));
        }
        return census;
    }

    private Estimate ofSize(long count, Configuration config) {
        CommandException.requireRange("--nodes", count, 0, MOST_NODES);
        CommandException.requireRange("--set-size", setSize, 0, Limits.SET_ITEMS);
        GraphSettings settings = settings(config);
        for (Property property : settings.schema().properties()) {
            if (!property.isDecided()) {
                throw CommandException.wrongUsage("with --nodes, %s needs %s"
                        .formatted(
                                property.name(),
                                property.metric() == null
                                        ? "a metric in --node-properties, or a length in --dimensions"
                                        : "a length in --dimensions"));
            }
        }
        return Estimate.of(settings, GraphSize.assumed(settings.schema(), count, setSize));
    }

    /** {@code --dimensions} alone is enough to describe a graph of vectors. */
    private static Configuration withVectorsAsProperties(Configuration config) {
        if (!config.isGiven(Settings.DIMENSIONS) && !config.isGiven(Settings.NODE_PROPERTIES)) {
            throw CommandException.wrongUsage("--nodes needs --dimensions, as in embedding=100, or --node-properties");
        }
        String vectors = config.find(Settings.DIMENSIONS).orElseGet(Map::of).keySet().stream()
                .map(name -> name.isEmpty() ? "embedding" : name)
                .collect(Collectors.joining(","));
        return config.withDefaults(Map.of(Settings.NODE_PROPERTIES.name(), vectors));
    }

    private static GraphSettings settings(Configuration config) {
        return GraphConfiguration.settings(config, Path.of(""));
    }
}
