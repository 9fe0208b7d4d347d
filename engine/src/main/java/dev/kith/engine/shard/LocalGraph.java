package dev.kith.engine.shard;

import dev.kith.engine.disk.ProfileLimit;
import dev.kith.engine.disk.WaitingProfiles;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.report.ScoreDistribution;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Outcome.Envelope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A whole graph in one process, whose shards exchange their messages in memory. For one thread at a time. */
public final class LocalGraph implements AutoCloseable {
    private final List<LiveShard> shards;
    private final GraphSettings settings;
    private final Filters filters;

    /** The nodes that {@code node-labels} leaves out. A patch may yet bring one in. */
    private final Map<String, WaitingProfiles.Item> outsiders = new HashMap<>();

    private ProfileSchema schema;
    private long sequence;

    public LocalGraph(GraphSettings settings) {
        this.settings = settings;
        this.schema = settings.schema();
        this.filters = settings.filters();
        this.shards = IntStream.range(0, settings.shards())
                .mapToObj(index -> new LiveShard(settings, index, 0, LiveShard.Driver.LOCAL))
                .toList();
    }

    /** Takes an event for {@link #build}, with no search. Throws InvalidEventException and then changes nothing. */
    public void load(Event event) {
        shardOf(event.id()).load(event.id(), profileAfter(event));
    }

    /** Computes the lists of all that was loaded, in one full recompute. */
    public RecomputeStats build() {
        long started = System.nanoTime();
        List<RecomputeStats> parts = shards.stream().map(LiveShard::build).toList();
        settle();
        if (shards.size() > 1) {
            survey(); // each shard has checked its build against its own nodes alone
        }
        RecomputeStats sum = parts.stream().reduce(RecomputeStats::plus).orElseThrow();
        long before =
                parts.stream().mapToLong(RecomputeStats::preProcessingMillis).sum();
        long after =
                parts.stream().mapToLong(RecomputeStats::postProcessingMillis).sum();
        GraphStats stats = stats();
        return new RecomputeStats(
                stats.nodeCount(),
                sum.ranIterations(),
                sum.didConverge(),
                stats.pairsScored(),
                before,
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started) - before - after,
                after,
                stats.similarityPairs());
    }

    /** Queues an event for the live path. Throws InvalidEventException and then changes nothing. */
    public void apply(Event event) {
        shardOf(event.id()).change(event.id(), profileAfter(event), sequence++);
    }

    /** The node's profile after the events so far, without its attributes; null if there is no such node. */
    public @Nullable Profile profile(String id) {
        return outsiders.containsKey(id)
                ? schema.fit(outsiders.get(id).get())
                : shardOf(id).profileOf(id);
    }

    private @Nullable Profile profileAfter(Event event) {
        String id = event.id();
        Profile after = event.applyTo(event instanceof Event.Patch ? profile(id) : null);
        if (after != null) {
            ProfileLimit.check(settings, id, after);
            schema = filters.admit(schema, id, after);
            after = after.withoutAttributes();
        }
        WaitingProfiles.Item replaced = after == null || filters.members().selects(id, after.labels())
                ? outsiders.remove(id)
                : outsiders.put(id, shardOf(id).waiting().put(after));
        if (replaced != null) {
            replaced.discard();
        }
        return after;
    }

    /** Works off the applied events through the live path alone. */
    public void settle() {
        while (shards.stream().anyMatch(Shard::hasWork)) {
            for (int from = 0; from < shards.size(); from++) {
                if (shards.get(from).hasWork()) {
                    for (Envelope envelope : shards.get(from).step().messages()) {
                        shards.get(envelope.to()).receive(from, envelope.messages(), sequence++);
                    }
                }
            }
        }
    }

    /** Settles, and estimates the recall afresh. */
    public void survey() {
        settle();
        shards.forEach(Shard::startSurvey);
        settle();
    }

    private LiveShard shardOf(String id) {
        return shards.get(shards.size() == 1 ? 0 : Shard.owner(id, shards.size()));
    }

    /** The schema, with what the events so far have decided. */
    public ProfileSchema schema() {
        return schema;
    }

    public @Nullable List<Neighbor> neighbors(String id) {
        return shardOf(id).neighbors(id);
    }

    /** Visits every source's list, in an order that depends on the events alone. */
    public void forEachList(BiConsumer<String, List<Neighbor>> visitor) {
        shards.forEach(shard -> shard.forEachList(visitor));
    }

    public GraphStats stats() {
        return shards.stream().map(Shard::stats).reduce(GraphStats::plus).orElseThrow();
    }

    /** The searches so far that may have missed a neighbor. A node has one on each shard. */
    public long approximateSearches() {
        return shards.stream().mapToLong(LiveShard::approximateSearches).sum();
    }

    public ScoreDistribution distribution() {
        return shards.stream().map(Shard::distribution).reduce(ScoreDistribution.EMPTY, ScoreDistribution::plus);
    }

    /** The shards, for queries. */
    public List<Shard> shards() {
        return List.copyOf(shards);
    }

    @Override
    public void close() {
        shards.forEach(Shard::close);
    }
}
