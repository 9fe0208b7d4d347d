package dev.kith.app.cli;

import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.profile.Event;
import dev.kith.engine.report.RecomputeStats;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(
        name = "build",
        description = "Computes the graph of files in one full recompute, and prints it.",
        footer = {
            "  kith build people.jsonl --node-properties embedding:COSINE,age --top-k 5",
            "  kith build ratings.csv --id-field userId --collect films=movieId --node-properties films",
            "  kith build shops.csv --node-properties name:TEXT,at:HAVERSINE --combine at=lat,lon --scale at=5",
            "  kith build vectors.npy --node-properties embedding --memory-budget 64m --output graph.csv"
        })
final class BuildCommand extends FileGraphCommand {
    @Override
    void feed(LocalGraph graph, Event event) {
        graph.load(event);
    }

    @Override
    Optional<RecomputeStats> finish(LocalGraph graph) {
        return Optional.of(graph.build());
    }
}
