package dev.kith.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Setting.Group;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "recompute",
        description = "Asks a running service to start a full recompute.",
        footer = {"  kith recompute", "  kith recompute --wait --http kith.internal:8080"})
final class RecomputeCommand extends ConfiguredCommand {
    @Option(names = "--wait", description = "Wait for it to finish, and print its statistics.")
    private boolean wait;

    RecomputeCommand(Console console) {
        super(console);
    }

    @Override
    List<Group> groups() {
        return List.of(Group.HTTP);
    }

    @Override
    void run(Configuration config) throws IOException, InterruptedException {
        ServiceClient service = new ServiceClient(config);
        long before = wait ? completed(service.stats()) : 0;
        service.post("/v1/recompute");
        console.say("A full recompute has started.");
        if (wait) {
            JsonNode stats = service.awaitStats(now -> completed(now) > before);
            console.print(Json.indented(stats.path("lastRecompute")));
        }
    }

    private static long completed(JsonNode stats) {
        return stats.path("recomputesCompleted").asLong();
    }
}
