package dev.kith.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Setting.Group;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "stats",
        description = "Asks a running service for its statistics.",
        footer = {"  kith stats", "  kith send people.jsonl && kith stats --wait"})
final class StatsCommand extends ConfiguredCommand {
    @Option(names = "--wait", description = "First wait until every event sent so far shows in the lists.")
    private boolean wait;

    StatsCommand(Console console) {
        super(console);
    }

    @Override
    List<Group> groups() {
        return List.of(Group.HTTP);
    }

    @Override
    void run(Configuration config) throws IOException, InterruptedException {
        ServiceClient service = new ServiceClient(config);
        JsonNode stats = wait ? service.awaitStats(now -> now.path("settled").asBoolean()) : service.stats();
        console.print(Json.indented(stats));
    }
}
