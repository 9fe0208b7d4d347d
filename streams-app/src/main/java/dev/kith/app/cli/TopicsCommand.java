package dev.kith.app.cli;

import dev.kith.app.cluster.Provisioning;
import dev.kith.app.cluster.ServiceSettings;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Settings;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "topics",
        description = "Prints the topics, settings and ACLs that serve needs, to provision them beforehand.",
        footer = {
            "  kith topics --config kith.properties --principal User:kith > provision.sh",
            "  kith topics --node-properties embedding:COSINE --json"
        })
final class TopicsCommand extends ConfiguredCommand {
    @Option(names = "--principal", paramLabel = "NAME", description = "Whom the ACLs are for. Default: User:kith.")
    private String principal = "User:kith";

    @Option(
            names = "--generation",
            paramLabel = "N",
            description = "The number in the internal topics' names. Give the next one before you change the shard"
                    + " count or recover. Default: 1.")
    private int generation = 1;

    @Option(names = "--json", description = "Prints JSON instead of commands for Kafka's tools.")
    private boolean json;

    @Override
    void run(Configuration config) throws IOException {
        if (generation < 1) {
            throw CommandException.wrongUsage("--generation must be at least 1");
        }
        ServiceSettings settings = Wiring.service(config, Wiring.clientCluster(config), config.get(Settings.HTTP));
        Provisioning needs = new Provisioning(settings, generation, principal);
        console().print(json ? needs.json() : needs.script());
    }
}
