package dev.kith.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Lookups;
import dev.kith.engine.shard.Shard;
import dev.kith.formats.OneInput;
import dev.kith.formats.events.EventSettings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** The real engine, with maps in place of the stores and no broker. */
final class MemoryGraph implements AutoCloseable {
    private final GraphSettings settings;
    private final LocalGraph graph;
    private final OneInput decoder = new OneInput(EventSettings.DEFAULT, null);
    private final Map<String, Profile> profiles = new HashMap<>();
    private final NavigableMap<String, PublishedList> lists =
            new TreeMap<>(Comparator.<String, byte[]>comparing(id -> id.getBytes(UTF_8), Arrays::compareUnsigned));
    private final long[] events;
    private final long[] recomputes;
    private long published;
    private boolean settled = true;

    MemoryGraph(GraphSettings settings) {
        this.settings = settings;
        graph = new LocalGraph(settings);
        events = new long[settings.shards()];
        recomputes = new long[settings.shards()];
    }

    /** Applies the JSON events, and publishes the lists that they change. */
    synchronized void send(List<String> jsonEvents) {
        jsonEvents.forEach(this::accept);
        graph.settle();
        settled = true;
        lists.keySet().removeIf(id -> graph.neighbors(id) == null);
        graph.forEachList(this::publish);
    }

    /** Stores the event's profile, and leaves its search for the next {@link #send}. */
    synchronized void accept(String json) {
        Event event = decoder.decode(null, json.getBytes(UTF_8), new RecordHeaders(), graph.schema());
        graph.apply(event);
        settled = false;
        profiles.compute(event.id(), (id, profile) -> event.applyTo(profile));
        events[owner(event.id())]++;
    }

    private void publish(String id, List<Neighbor> neighbors) {
        PublishedList last = lists.get(id);
        if (last == null || !last.neighbors().equals(neighbors)) {
            lists.put(id, new PublishedList(id, last == null ? 1 : last.version() + 1, neighbors, 0));
            published++;
        }
    }

    synchronized GraphSettings settings() {
        return settings.toBuilder().schema(graph.schema()).build();
    }

    int owner(String id) {
        return Shard.owner(id, settings.shards());
    }

    synchronized Profile profile(String id) {
        return profiles.get(id);
    }

    synchronized PublishedList list(String id) {
        return lists.get(id);
    }

    synchronized List<PublishedList> lists() {
        return List.copyOf(lists.values());
    }

    synchronized List<PublishedList> lists(int shard, String after, int limit) {
        return (after == null ? lists : lists.tailMap(after, false))
                .values().stream()
                        .filter(list -> owner(list.id()) == shard)
                        .limit(limit)
                        .toList();
    }

    synchronized <T> T read(int shard, Function<Lookups, T> reader) {
        return reader.apply(graph.shards().get(shard).lookups());
    }

    /** Counts the request; what a recompute does to lists is the engine's business. */
    synchronized void recompute(int shard) {
        recomputes[shard]++;
    }

    synchronized ShardStatus status(int shard) {
        Shard engine = graph.shards().get(shard);
        RecomputeStats last = new RecomputeStats(engine.stats().nodeCount(), 1, true, 0, 100, 1300, 100, 0);
        return new ShardStatus(
                shard,
                engine.stats(),
                engine.auditStatus().ageSeconds(),
                events[shard],
                0,
                published,
                false,
                recomputes[shard],
                recomputes[shard] == 0 ? null : last,
                new ShardStatus.Position(events[shard], settled, List.of(), List.of()));
    }

    @Override
    public void close() {
        graph.close();
    }
}
