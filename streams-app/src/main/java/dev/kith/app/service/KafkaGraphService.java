package dev.kith.app.service;

import dev.kith.app.cluster.Application;
import dev.kith.app.cluster.Preparation;
import dev.kith.app.cluster.ServiceSettings;
import dev.kith.app.failure.Causes;
import dev.kith.app.failure.ServiceException;
import dev.kith.app.health.Health;
import dev.kith.app.health.Lag;
import dev.kith.app.health.Obstacle;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.service.GraphService.Hosts;
import dev.kith.app.service.GraphService.Progress;
import dev.kith.app.service.GraphService.Role;
import dev.kith.app.store.Ledger;
import dev.kith.app.store.ShardView;
import dev.kith.app.topology.RunningShards;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Lookups;
import dev.kith.engine.shard.Shard;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** One instance of the service, running on Kafka Streams. */
public final class KafkaGraphService implements GraphService, AutoCloseable {
    private final Lag lag = new Lag();
    private final RunningShards local = new RunningShards(lag::isFlood);
    private final Application app;
    private final Supervisor supervisor;
    private volatile GraphSettings graph;

    private KafkaGraphService(Application app) {
        this.app = app;
        graph = app.settings().graph();
        supervisor = Supervisor.start(app, prepared -> Processing.open(app, prepared, lag, local));
    }

    /**
     * Agrees on the settings, creates or mends the topics and joins the group; it returns before the instance {@link
     * #isReady is ready}. It waits for a schema registry that is down, until the thread is interrupted.
     *
     * @throws ServiceException with nothing left running
     */
    public static KafkaGraphService start(ServiceSettings settings) {
        Preparation.check(settings);
        ClusterAdmin admin = ClusterAdmin.connect(settings.cluster());
        try {
            return new KafkaGraphService(Application.of(settings, admin));
        } catch (RuntimeException e) {
            admin.close();
            throw e instanceof KafkaException
                    ? ServiceException.failed("Could not start: " + Causes.describe(Causes.rootOf(e)), e)
                    : e;
        }
    }

    /**
     * Completes if processing dies; a {@link #close} does not complete it. Each future that this returns is kept until
     * then, so poll {@link #isLive} instead.
     */
    public CompletableFuture<ServiceException> failure() {
        return supervisor.failure();
    }

    /** Commits, leaves the group and stops. Work that is still open stays in the store. */
    @Override
    public void close() {
        supervisor.close();
        app.admin().close();
    }

    @Override
    public GraphSettings graph() {
        // Only a graph of one shard can have anything left to decide.
        if (!graph.schema().isDecided() && role(0) != Role.NONE) {
            try {
                Ledger ledger = placement().read(0, ShardView::ledger);
                graph = graph.toBuilder().schema(ledger.schema(graph.schema())).build();
            } catch (ShardUnavailableException restoring) {
                return graph;
            }
        }
        return graph;
    }

    /** Only the running engine has the rarities, so a standby cannot tell them. */
    @Override
    public ProfileSchema scoring(int shard) {
        ProfileSchema schema = graph().schema();
        return schema.takingRarities().isEmpty()
                ? schema
                : placement().active(shard).figures().schema();
    }

    @Override
    public boolean isLive() {
        return supervisor.isLive();
    }

    @Override
    public Health health() {
        Health health = supervisor.current().readiness().health();
        // Whether a client that has stopped is followed by another is the supervisor's to say.
        if (!isLive() || health.obstacles().contains(Obstacle.STOPPED)) {
            Set<Obstacle> obstacle = Set.of(isLive() ? Obstacle.STARTING : Obstacle.STOPPED);
            return new Health(obstacle, health.lag(), health.lagTime(), health.recomputeAge());
        }
        return health;
    }

    @Override
    public Role role(int shard) {
        return placement().role(shard);
    }

    @Override
    public Hosts hosts(int shard) {
        return placement().hosts(shard);
    }

    @Override
    public @Nullable PublishedList list(String id) {
        return placement()
                .read(Shard.owner(id, graph.shards()), view -> Optional.ofNullable(view.list(id)))
                .orElse(null);
    }

    @Override
    public @Nullable Profile profile(String id) {
        return placement()
                .read(Shard.owner(id, graph.shards()), view -> Optional.ofNullable(view.profile(id)))
                .map(stored -> graph().schema().fit(stored))
                .orElse(null);
    }

    @Override
    public List<PublishedList> lists(int shard, @Nullable String after, int limit) {
        return placement().read(shard, view -> view.lists(after, limit));
    }

    @Override
    public <T> T read(int shard, Duration patience, Function<Lookups, T> reader) {
        return placement().active(shard).read(patience, reader);
    }

    @Override
    public ShardStatus status(int shard) {
        return ShardStatus.of(
                shard,
                placement().active(shard),
                placement().read(shard, ShardView::ledger),
                graph.shards(),
                supervisor.current().revision());
    }

    @Override
    public Progress progress(List<ShardStatus> statuses) {
        try {
            return supervisor.current().progress(statuses);
        } catch (ServiceException | KafkaException | IllegalStateException e) {
            throw new ShardUnavailableException("The topics' offsets cannot be read. " + Causes.describe(e), e);
        }
    }

    @Override
    public void recompute(int shard) {
        placement().active(shard).startRecompute();
    }

    @Override
    public void onUpdate(LongConsumer latencyMillis) {
        local.onUpdate(latencyMillis);
    }

    @Override
    public long inputLost() {
        return app.inputLost();
    }

    private Placement placement() {
        return supervisor.current().placement();
    }
}
