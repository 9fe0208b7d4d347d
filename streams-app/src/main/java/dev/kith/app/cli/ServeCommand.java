package dev.kith.app.cli;

import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.GraphConfiguration;
import dev.kith.app.settings.Settings;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;

@Command(
        name = "serve",
        description = "Runs the service, against your brokers or an embedded one.",
        footer = {
            "  kith serve --embedded kith-data --node-properties embedding:COSINE",
            "  kith serve --bootstrap-servers kafka:9092 --config kith.properties"
        })
final class ServeCommand extends ConfiguredCommand {
    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

    @Override
    void run(Configuration given) throws IOException, InterruptedException {
        Configuration config = withOneBroker(given, "serve");
        Instance.run(config, console(), instance -> {
            GraphConfiguration.impliedMetrics(config).forEach(LOG::info);
            console()
                    .say("Kith is ready at %s, reading %s %s on %s."
                            .formatted(
                                    instance.url(),
                                    config.get(Settings.INPUT_TOPIC).size() == 1 ? "topic" : "topics",
                                    String.join(", ", config.get(Settings.INPUT_TOPIC)),
                                    instance.cluster().bootstrapServers()));
            instance.awaitStop();
        });
    }

    static Configuration withOneBroker(Configuration given, String command) {
        Configuration config = given.preferring(Settings.EMBEDDED, Settings.BOOTSTRAP_SERVERS);
        boolean embedded = config.isGiven(Settings.EMBEDDED);
        if (embedded == config.isGiven(Settings.BOOTSTRAP_SERVERS)) {
            throw CommandException.wrongUsage(
                    embedded
                            ? "give either --bootstrap-servers or --embedded, not both"
                            : command
                                    + " needs a broker: give --bootstrap-servers HOST:PORT, or --embedded DIR to run one");
        }
        return config;
    }
}
