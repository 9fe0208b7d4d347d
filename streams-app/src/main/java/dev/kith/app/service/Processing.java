package dev.kith.app.service;

import dev.kith.app.cluster.Application;
import dev.kith.app.cluster.Preparation;
import dev.kith.app.cluster.Purger;
import dev.kith.app.cluster.ServiceSettings;
import dev.kith.app.cluster.StreamsSettings;
import dev.kith.app.cluster.TopicWatch;
import dev.kith.app.health.Lag;
import dev.kith.app.health.Watchdog;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.store.ShardView;
import dev.kith.app.streams.SchemaGate;
import dev.kith.app.streams.StreamsClients;
import dev.kith.app.streams.StreamsRunner;
import dev.kith.app.topology.KithTopology;
import dev.kith.app.topology.RunningShards;
import dev.kith.app.topology.ShardStatus;
import dev.kith.app.topology.Topics;
import dev.kith.app.topology.TopologySettings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.StreamsConfig;

/** One Kafka Streams client and all that serves it, on the topics as they were when it opened. */
final class Processing implements AutoCloseable {
    private static final long ENGINE_STOP_SECONDS = 5;

    private final Deque<Runnable> closers;
    private final int revision;
    private final StreamsRunner runner;
    private final Placement placement;
    private final Settlement settlement;
    private final Readiness readiness;
    private final TopicWatch watch;

    private Processing(Application app, Preparation prepared, Lag lag, RunningShards local, Deque<Runnable> closers) {
        this.closers = closers;
        ServiceSettings settings = app.settings();
        ClusterAdmin admin = app.admin();
        StreamsConfig config = StreamsSettings.of(settings);
        TopologySettings topology = prepared.topology();
        Topics topics = topology.topics();
        revision = topology.revision();
        watch = new TopicWatch(app, prepared, local);
        settlement = new Settlement(settings.cluster(), admin.forQueries(), topics);
        closers.push(settlement::close);
        SchemaGate gate = settings.registry() == null ? null : new SchemaGate(topology.decoder(), topics.routed());
        if (gate != null) {
            closers.push(gate::close);
        }

        closers.push(() -> local.enginesStopped()
                .completeOnTimeout(null, ENGINE_STOP_SECONDS, TimeUnit.SECONDS)
                .join());
        StreamsClients clients = new StreamsClients(admin, topics, lag, gate, watch);
        runner = new StreamsRunner(KithTopology.build(topology, local), config, clients, settings);
        closers.push(runner::close);
        placement = Placement.watch(runner.streams(), topics, local, settings.advertisedHttp());
        runner.start(prepared.stateId());

        Watchdog watchdog = new Watchdog(admin.forQueries(), topics, lag, local, Readiness.patience(config));
        closers.push(watchdog::close);
        readiness = new Readiness(runner, placement, gate, watchdog, settings.recomputeInterval());
        watchdog.start(readiness::holdsRecordsBack);

        Purger purger = new Purger(admin, topics, local, shard -> placement.read(shard, ShardView::ledger));
        closers.push(purger::close);
        purger.start(config.getLong(StreamsConfig.REPARTITION_PURGE_INTERVAL_MS_CONFIG));
    }

    /** Joins the group, or throws with nothing left running. */
    static Processing open(Application app, Preparation prepared, Lag lag, RunningShards local) {
        Deque<Runnable> closers = new ArrayDeque<>();
        try {
            return new Processing(app, prepared, lag, local, closers);
        } catch (RuntimeException e) {
            closers.forEach(Runnable::run);
            throw e;
        }
    }

    int revision() {
        return revision;
    }

    Placement placement() {
        return placement;
    }

    Readiness readiness() {
        return readiness;
    }

    /** A graph whose topics have just changed has not settled, though nothing has come of the change yet. */
    GraphService.Progress progress(List<ShardStatus> statuses) {
        GraphService.Progress progress = settlement.progress(statuses);
        return new GraphService.Progress(progress.lag(), progress.settled() && watch.isIntact());
    }

    /** As {@link TopicWatch#awaitChange}. */
    String awaitChange() throws InterruptedException {
        return watch.awaitChange(runner.failure());
    }

    /** Closes without waiting long for a commit, which cannot succeed while a topic is missing. */
    void abandon() {
        runner.abandon();
        close();
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
