package dev.kith.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "stats",
        description = "Asks a running service for its statistics.",
        footer = {"  kith stats", "  kith send people.jsonl && kith stats --wait"})
final class StatsCommand extends ClientCommand {
    @Option(names = "--wait", description = "First wait until every event sent so far shows in the lists.")
    private boolean wait;

    @Override
    void ask(ServiceClient service) throws IOException, InterruptedException {
        JsonNode stats = wait ? service.awaitStats(now -> now.path("settled").asBoolean()) : service.stats();
        console().print(Json.indented(stats));
    }
}
