package dev.kith.app.cli;

import dev.kith.app.broker.EmbeddedBroker;
import dev.kith.app.cluster.InputLoss;
import dev.kith.app.cluster.ServiceSettings;
import dev.kith.app.http.HttpSettings;
import dev.kith.app.kafka.Cluster;
import dev.kith.app.settings.Address;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.GraphConfiguration;
import dev.kith.app.settings.InputConfiguration;
import dev.kith.app.settings.Settings;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.output.OutputFormat;
import dev.kith.formats.output.OutputSettings;
import dev.kith.formats.registry.RegistrySettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Fills the other packages' settings records from the configuration. */
final class Wiring {
    private static final String STATE_FOLDER = "kith-state";

    private Wiring() {}

    static Inputs inputs(Configuration config, List<String> names) {
        return checked(() -> InputConfiguration.inputs(config, names));
    }

    static HttpSettings http(Configuration config) {
        Address address = config.get(Settings.HTTP);
        return checked(() -> new HttpSettings(
                address.host(),
                address.port(),
                config.find(Settings.API_TOKEN).orElse(null),
                config.get(Settings.NO_AUTH)));
    }

    static Optional<RegistrySettings> registry(Configuration config) {
        return config.find(Settings.SCHEMA_REGISTRY_URL).map(url -> new RegistrySettings(url, config.kafka()));
    }

    /** Starts it if it is asked for. */
    static @Nullable EmbeddedBroker embeddedBroker(Configuration config) {
        return config.find(Settings.EMBEDDED)
                .map(folder -> EmbeddedBroker.start(folder, config.get(Settings.EMBEDDED_PORT)))
                .orElse(null);
    }

    static Cluster cluster(Configuration config, @Nullable EmbeddedBroker broker) {
        return new Cluster(
                broker == null ? config.get(Settings.BOOTSTRAP_SERVERS) : broker.bootstrapServers(), config.kafka());
    }

    /** The cluster of a client command, which by default is the broker that a local Kith embeds. */
    static Cluster clientCluster(Configuration config) {
        String local = "localhost:" + config.get(Settings.EMBEDDED_PORT);
        return new Cluster(config.find(Settings.BOOTSTRAP_SERVERS).orElse(local), config.kafka());
    }

    static GraphSettings serviceGraph(Configuration config) {
        Path spill = stateDir(config).resolve(config.get(Settings.APPLICATION_ID) + "-partitions");
        GraphSettings graph = GraphConfiguration.settings(config, spill);
        GraphConfiguration.checkShards(graph);
        return graph;
    }

    static ServiceSettings service(Configuration config, Cluster cluster, Address advertised) {
        return checked(() -> new ServiceSettings(
                serviceGraph(config),
                inputs(config, config.get(Settings.INPUT_TOPIC)),
                output(config),
                cluster,
                registry(config).orElse(null),
                config.get(Settings.APPLICATION_ID),
                stateDir(config),
                config.get(Settings.REJECTED_TOPIC),
                advertised.toString(),
                config.get(Settings.RECOMPUTE_INTERVAL).orElse(null),
                InputLoss.valueOf(config.get(Settings.INPUT_LOSS).toUpperCase(Locale.ROOT)),
                config.get(Settings.MIGRATE)));
    }

    /** The other packages refuse wrong settings with an IllegalArgumentException, whose message is for the user. */
    static <T> T checked(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (IllegalArgumentException e) {
            throw CommandException.wrongUsage(Failures.explain(e));
        }
    }

    private static OutputSettings output(Configuration config) {
        return new OutputSettings(
                config.get(Settings.OUTPUT_TOPIC),
                OutputFormat.valueOf(config.get(Settings.OUTPUT_FORMAT).toUpperCase(Locale.ROOT)),
                config.get(Settings.EDGES_TOPIC).orElse(null),
                config.get(Settings.RELATIONSHIP_TYPE),
                config.get(Settings.RELATIONSHIP_PROPERTY));
    }

    private static Path stateDir(Configuration config) {
        return config.find(Settings.STATE_DIR)
                .or(() -> config.find(Settings.EMBEDDED).map(folder -> folder.resolve(STATE_FOLDER)))
                .orElse(Path.of(STATE_FOLDER));
    }
}
