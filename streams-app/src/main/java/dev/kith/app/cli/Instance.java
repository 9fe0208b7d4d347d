package dev.kith.app.cli;

import dev.kith.app.broker.EmbeddedBroker;
import dev.kith.app.cluster.ServiceSettings;
import dev.kith.app.failure.ServiceException;
import dev.kith.app.http.HttpServer;
import dev.kith.app.kafka.Cluster;
import dev.kith.app.service.KafkaGraphService;
import dev.kith.app.settings.Address;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Setting.Group;
import dev.kith.app.settings.Settings;
import dev.kith.engine.durable.ShardUnavailableException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** One running Kith: the HTTP server, the embedded broker if there is one, and the service. */
final class Instance {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(100);

    private final KafkaGraphService service;
    private final Cluster cluster;
    private final String url;
    private final Stop stop;

    /** What a command does while the instance runs. */
    interface Session {
        void run(Instance instance) throws IOException, InterruptedException;
    }

    private Instance(KafkaGraphService service, Cluster cluster, String url, Stop stop) {
        this.service = service;
        this.cluster = cluster;
        this.url = url;
        this.stop = stop;
    }

    /** Starts an instance, runs the session once it is ready, and stops it when the session returns. */
    static void run(Configuration config, Console console, Session session) throws IOException, InterruptedException {
        Wiring.serviceGraph(config); // wrong settings are refused before anything starts
        console.stop().listen();
        // Binding first finds a taken port at once, and lets the probes answer during a long start.
        try (HttpServer http = HttpServer.bind(Wiring.http(config));
                EmbeddedBroker broker = Wiring.embeddedBroker(config)) {
            Cluster cluster = Wiring.cluster(config, broker);
            ServiceSettings settings = Wiring.service(config, cluster, advertised(config, http.port()));
            try (KafkaGraphService service = KafkaGraphService.start(settings)) {
                http.serve(service, settings.events(), config.describe(List.of(Group.values())));
                Instance instance = new Instance(service, cluster, http.url(), console.stop());
                if (instance.await(service::isReady)) {
                    session.run(instance);
                }
                console.say("Stopping.");
            }
        }
    }

    Cluster cluster() {
        return cluster;
    }

    String url() {
        return url;
    }

    /**
     * Waits, and returns whether the instance should go on.
     *
     * @throws ServiceException if processing has died
     */
    boolean keepRunning(Duration pause) throws InterruptedException {
        boolean stopped = stop.await(pause);
        if (!service.isLive()) {
            throw service.failure().join();
        }
        return !stopped;
    }

    /** Waits for the condition, and returns false if a stop is requested first. */
    boolean await(BooleanSupplier condition) throws InterruptedException {
        while (keepRunning(CHECK_INTERVAL)) {
            if (condition.getAsBoolean()) {
                return true;
            }
        }
        return false;
    }

    void awaitStop() throws InterruptedException {
        await(() -> false);
    }

    /** Whether every event sent so far shows in the output, for an instance that runs all shards. */
    boolean isSettled() {
        try {
            return service.progress(IntStream.range(0, service.graph().shards())
                            .mapToObj(service::status)
                            .toList())
                    .settled();
        } catch (ShardUnavailableException e) {
            return false;
        }
    }

    private static Address advertised(Configuration config, int boundPort) {
        Address bound = new Address(config.get(Settings.HTTP).host(), boundPort);
        return config.find(Settings.ADVERTISED_HTTP).orElseGet(() -> bound.isWildcard() ? ownAddress(bound) : bound);
    }

    /** A wildcard is no address that another instance could call. */
    private static Address ownAddress(Address bound) {
        try {
            return new Address(InetAddress.getLocalHost().getHostAddress(), bound.port());
        } catch (UnknownHostException e) {
            return bound.reachable();
        }
    }
}
