package dev.kith.app.cli;

import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Setting.Group;
import dev.kith.app.settings.Settings;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "serve",
        description = "Runs the service, against your brokers or an embedded one.",
        footer = {
            "  kith serve --embedded kith-data --node-properties embedding:COSINE",
            "  kith serve --bootstrap-servers kafka:9092 --config kith.properties"
        })
final class ServeCommand extends ConfiguredCommand {
    ServeCommand(Console console) {
        super(console);
    }

    @Override
    List<Group> groups() {
        return List.of(Group.values());
    }

    @Override
    void run(Configuration config) throws IOException, InterruptedException {
        boolean embedded = config.isGiven(Settings.EMBEDDED);
        if (embedded == config.isGiven(Settings.BOOTSTRAP_SERVERS)) {
            throw CommandException.wrongUsage(
                    embedded
                            ? "give either --bootstrap-servers or --embedded, not both"
                            : "serve needs a broker: give --bootstrap-servers HOST:PORT, or --embedded DIR to run one");
        }
        Instance.run(config, console, instance -> {
            console.say("Kith is ready at %s, reading topic %s on %s."
                    .formatted(
                            instance.url(),
                            config.get(Settings.INPUT_TOPIC),
                            instance.cluster().bootstrapServers()));
            instance.awaitStop();
        });
    }
}
