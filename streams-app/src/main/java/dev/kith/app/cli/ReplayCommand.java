package dev.kith.app.cli;

import dev.kith.app.settings.Configuration;
import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.profile.Event;
import dev.kith.engine.report.RecomputeStats;
import java.io.IOException;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "replay",
        description = "Feeds files through the live path alone, and prints the graph.",
        footer = {
            "  kith replay changes.jsonl --node-properties embedding:COSINE --stats stats.json",
            "  kith replay changes.jsonl --node-properties embedding:COSINE --dimensions embedding=100 --shards 4"
        })
final class ReplayCommand extends FileGraphCommand {
    @Option(names = "--batch-size", paramLabel = "N", description = "Events per micro-batch. (default: 1000)")
    private int batchSize = 1000;

    @Override
    void run(Configuration config) throws IOException {
        CommandException.requireRange("--batch-size", batchSize, 1, Integer.MAX_VALUE);
        super.run(config);
    }

    @Override
    void feed(LocalGraph graph, Event event) {
        graph.apply(event);
    }

    @Override
    void afterRow(LocalGraph graph, long accepted) {
        if (accepted % batchSize == 0) {
            graph.settle();
        }
    }

    @Override
    Optional<RecomputeStats> finish(LocalGraph graph) {
        graph.takeSnapshot();
        graph.sample();
        return Optional.empty();
    }
}
