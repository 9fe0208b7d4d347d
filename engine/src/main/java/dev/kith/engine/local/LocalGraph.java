package dev.kith.engine.local;

import dev.kith.engine.durable.DurableShard;
import dev.kith.engine.durable.ShardSettings;
import dev.kith.engine.durable.Slice;
import dev.kith.engine.durable.Summary;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.report.ScoreDistribution;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Shard;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A whole graph in one process, whose shards exchange their messages in memory. For one thread at a time. */
public final class LocalGraph implements AutoCloseable {
    /** Loaded events go into the graph once a shard has this much of them. */
    private static final long LOAD_BYTES = 512 << 10;

    /** Nobody waits for a list, so the shards' clock jumps past any pause that they would make. */
    private static final long TICK_MILLIS = 60_000;

    private final List<DurableShard> shards = new ArrayList<>();
    private final List<LocalProfiles> profiles = new ArrayList<>();
    private final GatheredItems gathered =
            new GatheredItems(this::feed, id -> shards.get(owner(id)).profile(id));

    /** A memory budget has no share for gathered items. */
    private final Consumer<Event> intake;

    private boolean loading;
    private long now;
    private long batches;

    public LocalGraph(GraphSettings settings) {
        intake = settings.memoryBudget() == null ? gathered::take : this::feed;
        IntStream.range(0, settings.shards()).forEach(index -> open(settings, index));
        settle();
    }

    private void open(GraphSettings settings, int index) {
        profiles.add(new LocalProfiles(settings.filters().members(), () -> engine(index)));
        shards.add(new DurableShard(
                new ShardSettings(settings, index, 1, Shard.Mode.LOCAL, 0),
                new LocalStore(profiles.get(index), new MapTable<>(), Summary.blank(settings.schema())),
                (receiver, batch) -> shards.get(receiver).receive(batches++, batch)));
    }

    /** Takes an event for {@link #build}, with no search. Throws InvalidEventException and then changes nothing. */
    public void load(Event event) {
        setLoading(true);
        intake.accept(event);
    }

    private void feed(Event event) {
        int owner = owner(event.id());
        shards.get(owner).apply(event, 0);
        if (loading && profiles.get(owner).bytesUnderWay() >= LOAD_BYTES) {
            work();
        }
    }

    /** Computes the lists of all that was loaded, in one full recompute. */
    public RecomputeStats build() {
        settle();
        long started = System.nanoTime();
        takeSnapshot();
        setLoading(false);
        List<RecomputeStats> parts = shards().stream().map(Shard::build).toList();
        settle();
        if (shards.size() > 1) {
            sample(); // each shard has checked its build against its own nodes alone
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
        setLoading(false);
        intake.accept(event);
    }

    /** The node's profile after the events so far, without its attributes; null if there is no such node. */
    public @Nullable Profile profile(String id) {
        gathered.release(id);
        return shards.get(owner(id)).profile(id);
    }

    /** Works off the applied events through the live path alone, or puts the loaded ones into the graph. */
    public void settle() {
        gathered.releaseAll();
        work();
    }

    private void work() {
        boolean moved = true;
        while (moved) {
            moved = false;
            now += TICK_MILLIS;
            for (DurableShard shard : shards) {
                shard.tick(now, false, () -> Slice.ENDLESS);
                moved |= shard.worker().takeTurn();
                shard.tick(now, false, () -> Slice.ENDLESS);
            }
        }
        if (shards.stream().noneMatch(DurableShard::isChanging)) {
            profiles.forEach(LocalProfiles::arrived);
        }
    }

    /** Settles, and estimates the recall afresh. */
    public void sample() {
        settle();
        shards().forEach(Shard::startSample);
        settle();
    }

    /** Settles, and scores every list by the rarities of the present nodes, if any property takes them. */
    public void takeSnapshot() {
        settle();
        shards().forEach(Shard::startSnapshot);
        settle();
    }

    private void setLoading(boolean loading) {
        if (loading != this.loading) {
            settle();
            this.loading = loading;
            shards().forEach(shard -> shard.setLoading(loading));
        }
    }

    private int owner(String id) {
        return shards.size() == 1 ? 0 : Shard.owner(id, shards.size());
    }

    private Shard engine(int index) {
        return shards.get(index).worker().engine();
    }

    /** The schema, with what the events so far have decided. Only a graph of one shard leaves anything to decide. */
    public ProfileSchema schema() {
        return shards.get(0).schema();
    }

    public @Nullable List<Neighbor> neighbors(String id) {
        return engine(owner(id)).lookups().neighbors(id);
    }

    /** Visits every source's list, in an order that depends on the events alone. */
    public void forEachList(BiConsumer<String, List<Neighbor>> visitor) {
        shards().forEach(shard -> shard.lookups().forEachList(visitor));
    }

    public GraphStats stats() {
        return shards().stream().map(Shard::stats).reduce(GraphStats::plus).orElseThrow();
    }

    /** The searches so far that may have missed a neighbor. A node has one on each shard. */
    public long approximateSearches() {
        return shards().stream().mapToLong(Shard::approximateSearches).sum();
    }

    public ScoreDistribution distribution() {
        return shards().stream()
                .map(shard -> shard.lookups().distribution())
                .reduce(ScoreDistribution.EMPTY, ScoreDistribution::plus);
    }

    /** The engines, for queries. */
    public List<Shard> shards() {
        return IntStream.range(0, shards.size()).mapToObj(this::engine).toList();
    }

    @Override
    public void close() {
        shards.forEach(shard -> shard.worker().close().join());
    }
}
