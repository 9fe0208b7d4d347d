package dev.kith.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.app.query.Stats;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.GraphConfiguration;
import dev.kith.app.settings.Setting.Group;
import dev.kith.app.settings.Settings;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.LocalGraph;
import dev.kith.formats.files.EventFile;
import dev.kith.formats.files.GraphFormat;
import dev.kith.formats.files.GraphWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code build} and {@code replay} share: read a file, compute its graph, and print it. */
abstract class FileGraphCommand extends ConfiguredCommand {
    static final List<Group> GROUPS =
            List.of(Group.SIMILARITY, Group.SEARCH, Group.FILTERS, Group.EVENTS, Group.CAPACITY);

    private static final Logger LOG = LoggerFactory.getLogger(FileGraphCommand.class);

    @Parameters(paramLabel = "FILE", description = Input.FORMATS)
    private String file;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the graph here, not to standard output.")
    private String output = Destination.STANDARD_OUTPUT;

    @Option(names = "--format", paramLabel = "csv|jsonl", description = "How to write the graph. (default: csv)")
    private GraphFormat format = GraphFormat.CSV;

    @Option(names = "--stats", paramLabel = "FILE", description = "Write the stats object here.")
    private @Nullable String statsFile;

    @Mixin
    private Input input;

    private long accepted;

    FileGraphCommand(Console console) {
        super(console);
    }

    /** Hands the graph the next event; {@code accepted} is the number that it has taken before. */
    abstract void feed(LocalGraph graph, Event event, long accepted);

    /** Completes the graph after the last event. */
    abstract Optional<RecomputeStats> finish(LocalGraph graph);

    @Override
    final List<Group> groups() {
        return GROUPS;
    }

    @Override
    void run(Configuration config) throws IOException {
        new Destination("--output", output).check(file);
        if (statsFile != null) {
            new Destination("--stats", statsFile).check(file, output);
        }
        try (ScratchFolder spill = config.isGiven(Settings.MEMORY_BUDGET) ? ScratchFolder.create(config) : null) {
            GraphSettings settings = GraphConfiguration.settings(config, spill == null ? Path.of("") : spill.path());
            GraphConfiguration.checkShards(settings);
            HeapGuard heap = new HeapGuard(settings, Runtime.getRuntime().maxMemory());
            try {
                computeAndPrint(config, settings, heap);
            } catch (OutOfMemoryError | RuntimeException e) {
                if (HeapGuard.isExceededIn(e)) {
                    throw heap.refusal(file, Wiring.events(config), console);
                }
                throw e;
            }
        }
    }

    private void computeAndPrint(Configuration config, GraphSettings settings, HeapGuard heap) throws IOException {
        Stopwatch computing = new Stopwatch();
        try (LocalGraph graph = computing.measure(() -> new LocalGraph(settings));
                Progress progress = new Progress(console)) {
            try (EventFile events = Input.open(file, Wiring.events(config), console)) {
                progress.follow("Reading", events);
                Consumer<Event> sink = event -> {
                    computing.add(() -> take(event, graph, heap));
                    progress.update();
                };
                events.forEachEvent(graph::schema, sink, input.onBadRow(progress));
            }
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
                new Destination("--stats", statsFile).write(console, out -> out.write((json + "\n").getBytes(UTF_8)));
            }
            print(graph);
        }
    }

    private void take(Event event, LocalGraph graph, HeapGuard heap) {
        feed(graph, event, accepted);
        accepted++;
        heap.count(event);
    }

    private void print(LocalGraph graph) throws IOException {
        new Destination("--output", output).write(console, out -> {
            try (GraphWriter writer = GraphWriter.open(format, out)) {
                graph.forEachList(writer::write);
            }
        });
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
