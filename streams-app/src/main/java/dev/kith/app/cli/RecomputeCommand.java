package dev.kith.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "recompute",
        description = "Asks a running service to start a full recompute.",
        footer = {"  kith recompute", "  kith recompute --wait --http kith.internal:8080"})
final class RecomputeCommand extends ClientCommand {
    @Option(names = "--wait", description = "Wait for it to finish, and print its statistics.")
    private boolean wait;

    @Override
    void ask(ServiceClient service) throws IOException, InterruptedException {
        long before = wait ? completed(service.stats()) : 0;
        service.post("/v1/recompute");
        console().say("A full recompute has started.");
        if (wait) {
            JsonNode stats = service.awaitStats(now -> completed(now) > before);
            console().print(Json.indented(stats.path("lastRecompute")));
        }
    }

    private static long completed(JsonNode stats) {
        return stats.path("recomputesCompleted").asLong();
    }
}
