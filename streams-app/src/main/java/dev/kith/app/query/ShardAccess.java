package dev.kith.app.query;

import dev.kith.app.service.GraphService;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.report.ScoreDistribution;
import dev.kith.engine.shard.Lookups;
import dev.kith.engine.shard.Shard;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One shard as this instance's queries reach it, whether or not it is here just now. */
final class ShardAccess {
    /** How long the stats of a busy graph wait for a step to end, before they use the last distribution. */
    private static final Duration GLANCE = Duration.ofMillis(250);

    /** A distribution of a busy graph is reused for this many times as long as it took to read. */
    private static final int REUSE_FACTOR = 20;

    private final GraphService service;
    private final int index;
    private final TimeShare share = new TimeShare(System.nanoTime());
    private volatile @Nullable Reading lastReading;

    /** A distribution, and the status just before it was read. */
    private record Reading(ShardStatus status, ScoreDistribution distribution, Deadline reuse) {
        boolean isCurrent(ShardStatus now) {
            return status.listsPublished() == now.listsPublished()
                    && status.position().equals(now.position());
        }
    }

    ShardAccess(GraphService service, int index) {
        this.service = service;
        this.index = index;
    }

    GraphService service() {
        return service;
    }

    int index() {
        return index;
    }

    boolean owns(String id) {
        return !id.isEmpty() && Shard.owner(id, service.graph().shards()) == index;
    }

    /** Runs the call on what is here. This never asks another instance, so no call makes more than one hop. */
    <R> Answer<R> run(ShardCall<R> call, Deadline deadline) {
        GraphService.Role role = service.role(index);
        boolean stale = role != GraphService.Role.ACTIVE;
        if (role == GraphService.Role.NONE || (stale && !call.standbyMayAnswer())) {
            throw new ShardUnavailableException("Shard " + index + " is restoring, or moving between instances.");
        }
        return new Answer<>(call.runOn(this, deadline), stale);
    }

    /** Reads the engine between two steps, once processing has had its share of the time. */
    <T> T read(Deadline deadline, Function<Lookups, T> reader) {
        while (true) {
            long owed = share.owed(System.nanoTime());
            if (owed >= deadline.left().toNanos()) {
                throw new ShardUnavailableException("Shard " + index + " is busy with other queries.");
            }
            try {
                TimeUnit.NANOSECONDS.sleep(owed);
            } catch (InterruptedException e) {
                throw Deadline.interrupted(e);
            }
            Optional<T> result = service.read(index, deadline.left(), engine -> unlessOwing(engine, reader));
            if (result.isPresent()) {
                return result.get();
            }
        }
    }

    /** Gives the turn up if a query that was ahead in the queue has used up the share. */
    private <T> Optional<T> unlessOwing(Lookups engine, Function<Lookups, T> reader) {
        long start = System.nanoTime();
        if (share.owed(start) > 0) {
            return Optional.empty();
        }
        try {
            return Optional.of(reader.apply(engine));
        } finally {
            share.held(start, System.nanoTime());
        }
    }

    /**
     * The scores of the shard's lists. Reading them holds the shard, and dashboards ask every second.
     *
     * @param exact false to accept a recent reading, or none while the first build is running
     */
    ScoreDistribution distribution(boolean exact, Deadline deadline) {
        ShardStatus status = service.status(index);
        Reading last = lastReading;
        if (last != null && (last.isCurrent(status) || (!exact && !last.reuse().hasPassed()))) {
            return last.distribution();
        }
        try {
            Reading reading = read(exact ? deadline : deadline.atMost(GLANCE), engine -> {
                long start = System.nanoTime();
                ScoreDistribution distribution = engine.distribution();
                Duration reuse = Duration.ofNanos(REUSE_FACTOR * (System.nanoTime() - start));
                return new Reading(status, distribution, Deadline.in(reuse));
            });
            lastReading = reading;
            return reading.distribution();
        } catch (ShardUnavailableException busy) {
            if (exact) {
                throw busy;
            }
            return last == null ? ScoreDistribution.EMPTY : last.distribution();
        }
    }
}
