package dev.kith.app.http;

import dev.kith.app.health.Health;
import dev.kith.app.health.Obstacle;
import dev.kith.app.service.GraphService;
import dev.kith.app.service.GraphService.Hosts;
import dev.kith.app.service.GraphService.Progress;
import dev.kith.app.service.GraphService.Role;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Lookups;
import dev.kith.formats.events.EventSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;

/** A real HTTP server on a free port, over those shards of a {@link MemoryGraph} that its roles let it see. */
final class Instance implements GraphService, AutoCloseable {
    final Map<Integer, Role> roles = new ConcurrentHashMap<>();
    final Map<Integer, Hosts> hosts = new ConcurrentHashMap<>();
    final HttpServer server;
    final Client client;
    volatile boolean live = true;
    volatile boolean ready = true;
    volatile boolean restoring;
    volatile LongConsumer latencyListener;

    /** Runs before each read of an engine, as a step that is under way would. */
    volatile Runnable step = () -> {};

    /** Picks the pages of lists that fail, by the id that they come after. */
    volatile Predicate<String> failingPages = after -> false;

    private final MemoryGraph graph;

    Instance(MemoryGraph graph, String token, int... activeShards) {
        this.graph = graph;
        for (int shard : activeShards) {
            roles.put(shard, Role.ACTIVE);
        }
        server = HttpServer.bind(new HttpSettings("127.0.0.1", 0, token, false));
        server.serve(
                this, EventSettings.DEFAULT, Map.of("top-k", graph.settings().topK()));
        client = new Client(server.url(), token);
    }

    String address() {
        return "127.0.0.1:" + server.port();
    }

    @Override
    public GraphSettings graph() {
        return graph.settings();
    }

    @Override
    public boolean isLive() {
        return live;
    }

    @Override
    public Health health() {
        return new Health(ready ? Set.of() : Set.of(live ? Obstacle.STARTING : Obstacle.STOPPED), 7, Duration.ZERO, 0);
    }

    @Override
    public Role role(int shard) {
        return roles.getOrDefault(shard, Role.NONE);
    }

    @Override
    public Hosts hosts(int shard) {
        return hosts.getOrDefault(shard, new Hosts(null, List.of()));
    }

    @Override
    public PublishedList list(String id) {
        require(role(graph.owner(id)) != Role.NONE);
        return graph.list(id);
    }

    @Override
    public Profile profile(String id) {
        require(role(graph.owner(id)) != Role.NONE);
        return graph.profile(id);
    }

    @Override
    public List<PublishedList> lists(int shard, String after, int limit) {
        require(role(shard) != Role.NONE && !failingPages.test(after));
        return graph.lists(shard, after, limit);
    }

    @Override
    public <T> T read(int shard, Duration patience, Function<Lookups, T> reader) {
        require(role(shard) == Role.ACTIVE);
        step.run();
        return graph.read(shard, reader);
    }

    @Override
    public ShardStatus status(int shard) {
        require(role(shard) == Role.ACTIVE);
        return graph.status(shard);
    }

    @Override
    public Progress progress(List<ShardStatus> statuses) {
        return new Progress(
                0, statuses.stream().allMatch(status -> status.position().idle()));
    }

    @Override
    public long inputLost() {
        return 0;
    }

    @Override
    public void recompute(int shard) {
        require(role(shard) == Role.ACTIVE);
        graph.recompute(shard);
    }

    @Override
    public void onUpdate(LongConsumer latencyMillis) {
        latencyListener = latencyMillis;
    }

    @Override
    public void close() {
        server.close();
    }

    private void require(boolean isHere) {
        if (!isHere || restoring) {
            throw new ShardUnavailableException("The shard is not here.");
        }
    }
}
