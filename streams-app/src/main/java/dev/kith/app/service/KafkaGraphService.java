package dev.kith.app.service;

import dev.kith.app.store.Ledger;
import dev.kith.app.store.PublishedList;
import dev.kith.app.store.ShardView;
import dev.kith.app.topology.ActiveShard;
import dev.kith.app.topology.KithTopology;
import dev.kith.app.topology.LocalShards;
import dev.kith.app.topology.ShardStatus;
import dev.kith.app.topology.ShardUnavailableException;
import dev.kith.app.topology.Topics;
import dev.kith.app.topology.TopologySettings;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Shard;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** One instance of the service, running on Kafka Streams. */
public final class KafkaGraphService implements GraphService, AutoCloseable {
    private static final long ENGINE_STOP_SECONDS = 5;

    private final Lag lag = new Lag();
    private final LocalShards local = new LocalShards(lag::isFlood);
    private final Deque<Runnable> closers;
    private final int revision;
    private final StreamsRunner runner;
    private final Placement placement;
    private final Settlement settlement;
    private final Readiness readiness;
    private volatile GraphSettings graph;

    private KafkaGraphService(ServiceSettings settings, Deque<Runnable> closers) {
        this.closers = closers;
        Preparation.check(settings);
        StreamsConfig config = StreamsSettings.of(settings);
        ClusterAdmin admin = ClusterAdmin.connect(settings.cluster());
        closers.push(admin::close);

        Preparation prepared = Preparation.of(settings, config, admin);
        TopologySettings topology = prepared.topology();
        Topics topics = topology.topics();
        graph = topology.graph();
        revision = topology.revision();
        settlement = new Settlement(settings.cluster(), admin.forQueries(), topics);
        closers.push(settlement::close);
        SchemaGate gate = settings.registry() == null ? null : new SchemaGate(topology.decoder(), topics.routed());
        if (gate != null) {
            closers.push(gate::close);
        }

        closers.push(() -> local.enginesStopped()
                .completeOnTimeout(null, ENGINE_STOP_SECONDS, TimeUnit.SECONDS)
                .join());
        runner = new StreamsRunner(
                KithTopology.build(topology, local),
                config,
                new StreamsClients(settings.cluster(), admin, topics, lag, gate),
                settings);
        closers.push(runner::close);
        placement = Placement.watch(runner.streams(), topics, local, settings.advertisedHttp());
        runner.start(prepared.stateId());

        Watchdog watchdog = new Watchdog(admin.forQueries(), topics, lag, local, Readiness.patience(config));
        closers.push(watchdog::close);
        readiness = new Readiness(runner, placement, gate, watchdog, settings.recomputeInterval());
        watchdog.start(readiness::holdsRecordsBack);

        Janitor janitor = new Janitor(admin, topics, local);
        closers.push(janitor::close);
        janitor.start(config.getLong(StreamsConfig.REPARTITION_PURGE_INTERVAL_MS_CONFIG));
    }

    /**
     * Agrees on the settings, creates missing topics and joins the group; it returns before the instance {@link
     * #isReady is ready}. It waits for a schema registry that is down, until the thread is interrupted.
     *
     * @throws ServiceException with nothing left running
     */
    public static KafkaGraphService start(ServiceSettings settings) {
        Deque<Runnable> closers = new ArrayDeque<>();
        try {
            return new KafkaGraphService(settings, closers);
        } catch (RuntimeException e) {
            closers.forEach(Runnable::run);
            throw e instanceof KafkaException
                    ? ServiceException.failed("Could not start: " + Failures.describe(Failures.rootOf(e)), e)
                    : e;
        }
    }

    /** Completes if processing dies; a {@link #close} does not complete it. */
    public CompletableFuture<ServiceException> failure() {
        return runner.failure();
    }

    /** Commits, leaves the group and stops. Work that is still open stays in the store. */
    @Override
    public synchronized void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }

    @Override
    public GraphSettings graph() {
        // Only a graph of one shard can have anything left to decide.
        if (!graph.schema().isDecided() && role(0) != Role.NONE) {
            try {
                Ledger ledger = placement.read(0, ShardView::ledger);
                graph = graph.toBuilder().schema(ledger.schema(graph.schema())).build();
            } catch (ShardUnavailableException restoring) {
                return graph;
            }
        }
        return graph;
    }

    @Override
    public boolean isLive() {
        return runner.isLive();
    }

    @Override
    public boolean isReady() {
        return readiness.obstacles().isEmpty();
    }

    @Override
    public Health health() {
        return readiness.health();
    }

    @Override
    public Role role(int shard) {
        return placement.role(shard);
    }

    @Override
    public Hosts hosts(int shard) {
        return placement.hosts(shard);
    }

    @Override
    public @Nullable PublishedList list(String id) {
        return placement
                .read(Shard.owner(id, graph.shards()), view -> Optional.ofNullable(view.list(id)))
                .orElse(null);
    }

    @Override
    public @Nullable Profile profile(String id) {
        return placement
                .read(Shard.owner(id, graph.shards()), view -> Optional.ofNullable(view.profile(id)))
                .map(stored -> graph().schema().fit(stored))
                .orElse(null);
    }

    @Override
    public List<PublishedList> lists(int shard, @Nullable String after, int limit) {
        return placement.read(shard, view -> view.lists(after, limit));
    }

    @Override
    public <T> T read(int shard, Duration patience, Function<Shard, T> reader) {
        return placement.active(shard).read(patience, reader);
    }

    @Override
    public ShardStatus status(int shard) {
        ActiveShard active = placement.active(shard);
        return active.status(placement.read(shard, ShardView::ledger), graph.shards(), revision);
    }

    @Override
    public Progress progress(List<ShardStatus> statuses) {
        try {
            return settlement.progress(statuses);
        } catch (ServiceException | KafkaException | IllegalStateException e) {
            throw new ShardUnavailableException("The topics' offsets cannot be read. " + Failures.describe(e), e);
        }
    }

    @Override
    public long localLag() {
        return readiness.lag();
    }

    @Override
    public void recompute(int shard) {
        placement.active(shard).recompute();
    }

    @Override
    public void onUpdate(LongConsumer latencyMillis) {
        local.onUpdate(latencyMillis);
    }
}
