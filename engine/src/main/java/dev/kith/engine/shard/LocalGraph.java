package dev.kith.engine.shard;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.report.ScoreDistribution;
import dev.kith.engine.settings.GraphSettings;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A whole graph in one process, whose shards exchange their messages in memory. For one thread at a time. */
public final class LocalGraph implements AutoCloseable {
    public LocalGraph(GraphSettings settings) {}

    /** Takes an event for {@link #build}, with no search. Throws InvalidEventException and then changes nothing. */
    public void load(Event event) { throw new UnsupportedOperationException(); }

    /** Computes the lists of all that was loaded, in one full recompute. */
    public RecomputeStats build() { throw new UnsupportedOperationException(); }

    /** Queues an event for the live path. Throws InvalidEventException and then changes nothing. */
    public void apply(Event event) { throw new UnsupportedOperationException(); }

    /** Works off the applied events through the live path alone. */
    public void settle() { throw new UnsupportedOperationException(); }

    /** The schema, with what the events so far have decided. */
    public ProfileSchema schema() { throw new UnsupportedOperationException(); }

    public @Nullable List<Neighbor> neighbors(String id) { throw new UnsupportedOperationException(); }

    /** Visits every source's list, in an order that depends on the events alone. */
    public void forEachList(BiConsumer<String, List<Neighbor>> visitor) { throw new UnsupportedOperationException(); }

    public GraphStats stats() { throw new UnsupportedOperationException(); }

    public ScoreDistribution distribution() { throw new UnsupportedOperationException(); }

    /** The shards, for queries. */
    public List<Shard> shards() { throw new UnsupportedOperationException(); }

    @Override
    public void close() {}
}
