package dev.kith.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.app.query.Stats;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.GraphConfiguration;
import dev.kith.app.settings.Setting.Group;
import dev.kith.app.settings.Settings;
import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.formats.assembly.NodeProfiles;
import dev.kith.formats.output.GraphFormat;
import dev.kith.formats.output.GraphWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code build} and {@code replay} share: read files, compute their graph, and print it. */
abstract class FileGraphCommand extends ConfiguredCommand {
    static final List<Group> GROUPS =
            List.of(Group.SIMILARITY, Group.SEARCH, Group.FILTERS, Group.EVENTS, Group.CAPACITY);

    private static final Logger LOG = LoggerFactory.getLogger(FileGraphCommand.class);

    @Parameters(arity = "1..*", paramLabel = "FILE", description = InputOptions.FORMATS)
    private List<String> files;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the graph here, not to standard output.")
    private String output = Destination.STANDARD_OUTPUT;

    @Option(
            names = "--format",
            paramLabel = "csv|jsonl|parquet",
            description = "How to write the graph. (default: parquet for an --output that ends in .parquet, else csv)")
    private @Nullable GraphFormat format;

    @Option(names = "--stats", paramLabel = "FILE", description = "Write the stats object here.")
    private @Nullable String statsFile;

    @Mixin
    private InputOptions input;

    private long accepted;

    /** Hands the graph the next event. */
    abstract void feed(LocalGraph graph, Event event);

    /** Follows each row; {@code accepted} counts it too. */
    void afterRow(LocalGraph graph, long accepted) {}

    /** Completes the graph after the last event. */
    abstract Optional<RecomputeStats> finish(LocalGraph graph);

    @Override
    final List<Group> groups() {
        return GROUPS;
    }

    @Override
    void run(Configuration config) throws IOException {
        new Destination("--output", output).check(files);
        if (format() == GraphFormat.PARQUET
                && output.equals(Destination.STANDARD_OUTPUT)
                && console().outIsTerminal()) {
            throw CommandException.wrongUsage("Parquet cannot be shown on a terminal; name a file with --output");
        }
        if (statsFile != null) {
            new Destination("--stats", statsFile)
                    .check(Stream.concat(files.stream(), Stream.of(output)).toList());
        }
        InputFiles inputs = InputFiles.of(files, config);
        try (ScratchFolder spill = config.isGiven(Settings.MEMORY_BUDGET) ? ScratchFolder.create(config) : null) {
            GraphSettings settings = GraphConfiguration.settings(config, spill == null ? Path.of("") : spill.path());
            GraphConfiguration.checkShards(settings);
            HeapGuard heap = new HeapGuard(settings, Runtime.getRuntime().maxMemory());
            try {
                computeAndPrint(inputs, config, settings, heap);
            } catch (OutOfMemoryError | RuntimeException e) {
                if (HeapGuard.isExceededIn(e)) {
                    throw heap.refusal(inputs, console());
                }
                throw e;
            }
        }
    }

    private void computeAndPrint(InputFiles inputs, Configuration config, GraphSettings settings, HeapGuard heap)
            throws IOException {
        Stopwatch computing = new Stopwatch();
        try (LocalGraph graph = computing.measure(() -> new LocalGraph(settings));
                Progress progress = new Progress(console())) {
            Runnable afterRow = () -> afterRow(graph, ++accepted);
            inputs.read(
                    nodesOf(graph, heap, computing),
                    graph::schema,
                    console(),
                    InputFiles.Listener.of(progress, () -> computing.add(afterRow)),
                    input.onBadRow(progress));
            progress.start("Computing");
            Optional<RecomputeStats> recompute = computing.measure(() -> finish(graph));
            progress.clear();
            GraphConfiguration.impliedMetrics(config).forEach(LOG::info);
            sayDecisions(settings.schema(), graph.schema());
            if (statsFile != null) { // first, as a reader such as "head" may end the printing of the graph
                Stats stats = computing.measure(() -> Stats.ofRun(
                        graph.stats(), graph.distribution(), accepted, input.skipped(), recompute.orElse(null)));
                String json =
                        Json.indented(stats.toJson(config.describe(GROUPS)).put("computeMillis", computing.millis()));
                new Destination("--stats", statsFile).write(console(), out -> out.write((json + "\n").getBytes(UTF_8)));
            }
            print(graph);
        }
    }

    private NodeProfiles nodesOf(LocalGraph graph, HeapGuard heap, Stopwatch computing) {
        return new NodeProfiles() {
            @Override
            public @Nullable Profile profile(String id) {
                return graph.profile(id);
            }

            @Override
            public void apply(Event event) {
                computing.add(() -> {
                    feed(graph, event);
                    heap.count(event);
                });
            }
        };
    }

    private GraphFormat format() {
        boolean named = output.toLowerCase(Locale.ROOT).endsWith(".parquet");
        return format != null ? format : named ? GraphFormat.PARQUET : GraphFormat.CSV;
    }

    private void print(LocalGraph graph) throws IOException {
        AtomicBoolean edgeless = new AtomicBoolean(true);
        new Destination("--output", output).write(console(), out -> {
            // Not closed after a failure: with its footer, half a Parquet file would pass for the whole graph.
            GraphWriter writer = GraphWriter.open(format(), out);
            graph.forEachList((id, neighbors) -> {
                edgeless.compareAndSet(true, neighbors.isEmpty());
                writer.write(id, neighbors);
            });
            writer.close();
        });
        if (edgeless.get() && accepted > 0) {
            LOG.warn(
                    "The graph has no edges, as no two nodes are similar; check node-properties, and any filter or cutoff");
        }
    }

    private static void sayDecisions(ProfileSchema given, ProfileSchema decided) {
        for (int i = 0; i < given.properties().size(); i++) {
            Property property = decided.properties().get(i);
            if (given.properties().get(i).metric() == null && property.metric() != null) {
                LOG.info("{} is compared by {}, as its first value suggests", property.name(), property.metric());
            }
        }
    }
}
