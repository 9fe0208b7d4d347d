package dev.kith.app.cli;

import dev.kith.app.broker.EmbeddedBroker;
import dev.kith.app.cluster.Recovery;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Settings;
import picocli.CommandLine.Command;

@Command(
        name = "recover",
        description = "Builds a stopped graph up again from what is left, when serve asks for it.",
        footer = "  kith recover --bootstrap-servers kafka:9092 --config kith.properties")
final class RecoverCommand extends ConfiguredCommand {
    @Override
    void run(Configuration given) {
        Configuration config = ServeCommand.withOneBroker(given, "recover");
        try (EmbeddedBroker broker = Wiring.embeddedBroker(config)) {
            Recovery.run(Wiring.service(config, Wiring.cluster(config, broker), config.get(Settings.HTTP)))
                    .forEach(console()::say);
        }
    }
}
