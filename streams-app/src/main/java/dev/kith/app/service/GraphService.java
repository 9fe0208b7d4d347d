package dev.kith.app.service;

import dev.kith.app.health.Health;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Lookups;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What one running instance knows of the graph. Any thread may call it. It never calls another instance: a method about
 * a shard that is not here, or not restored yet, throws {@link ShardUnavailableException}.
 */
public interface GraphService {
    /** What this instance is to a shard. */
    enum Role {
        /** It runs the shard, whose stored data is current. The engine may still be loading. */
        ACTIVE,
        /** It has, or is restoring, a copy of the stored data, which may be behind. */
        STANDBY,
        NONE
    }

    /**
     * The advertised {@code host:port} of the instances that hold a shard, as of the last rebalance.
     *
     * @param active null while no instance is known to run it
     */
    record Hosts(@Nullable String active, List<String> standbys) {}

    /**
     * How far the output is behind the input.
     *
     * @param lag offsets that are yet to be read, which transaction markers may inflate
     * @param settled whether every event committed to the input topic shows in committed output
     */
    record Progress(long lag, boolean settled) {}

    /** The graph's settings, with the schema as far as events have decided it. */
    GraphSettings graph();

    /** The schema that a shard here scores by, with its rarities. */
    default ProfileSchema scoring(int shard) {
        return graph().schema();
    }

    /** False once processing has died and will not resume. */
    boolean isLive();

    /** Whether this instance serves changes: {@link #health} names no obstacle. */
    default boolean isReady() {
        return health().obstacles().isEmpty();
    }

    /** Asks neither the brokers nor an engine. */
    Health health();

    Role role(int shard);

    Hosts hosts(int shard);

    /** The node's committed list, from its shard's active or standby store; null if it has none. */
    @Nullable
    PublishedList list(String id);

    /** The node's committed profile, from its shard's active or standby store; null for an unknown node. */
    @Nullable
    Profile profile(String id);

    /**
     * A page of a shard's committed lists, from its active or standby store, in the order of their ids' UTF-8 bytes.
     *
     * @param after the last id of the page before, or null for the first page
     */
    List<PublishedList> lists(int shard, @Nullable String after, int limit);

    /**
     * Runs a short read on the calling thread, between two steps of an active shard's engine, which waits meanwhile.
     * The engine may be a moment ahead of committed output.
     *
     * @param patience how long to wait for the running step, before the shard counts as unavailable
     */
    <T> T read(int shard, Duration patience, Function<Lookups, T> reader);

    /** An active shard's figures. Never waits for a step. */
    ShardStatus status(int shard);

    /**
     * Compares the shards' progress with the topics, which takes a few calls to the broker.
     *
     * @param statuses of every shard, all taken after the request that this answers came in
     * @throws ShardUnavailableException if the broker does not answer
     */
    Progress progress(List<ShardStatus> statuses);

    /** The input offsets of the whole graph that were deleted before they were read. Costs nothing. */
    long inputLost();

    /** Starts a full recompute of an active shard, unless one is running. */
    void recompute(int shard);

    /** Sets who is told, on a stream thread, the milliseconds from each event's timestamp to the writing of its lists. */
    void onUpdate(LongConsumer latencyMillis);
}
