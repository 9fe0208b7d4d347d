package dev.kith.app.health;

import dev.kith.app.failure.Causes;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.kafka.Threads;
import dev.kith.app.topology.RunningShards;
import dev.kith.app.topology.Topics;
import dev.kith.engine.durable.EngineWorker;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks every second, from a thread of its own, that records still flow. The consumers cannot tell: they learn a
 * partition's end only by fetching, so one that is paused, blocked or cut off from the brokers believes itself caught up.
 */
public final class Watchdog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
    private static final long ROUND_MILLIS = 1_000;

    private final ClusterAdmin admin;
    private final Topics topics;
    private final Lag lag;
    private final RunningShards local;
    private final Duration patience;
    private final Map<TopicPartition, Unread> unread = new HashMap<>();
    private final ScheduledExecutorService rounds =
            Executors.newSingleThreadScheduledExecutor(Threads.daemon("kith-watchdog"));
    private volatile Findings findings = new Findings(Set.of(), 0, Duration.ZERO);

    /** What the last round saw. The lag is that of events, as of the brokers' last answer. */
    public record Findings(Set<Obstacle> obstacles, long lag, Duration lagTime) {}

    /** {@code patience} is how long a standstill may last. */
    public Watchdog(ClusterAdmin admin, Topics topics, Lag lag, RunningShards local, Duration patience) {
        this.admin = admin;
        this.topics = topics;
        this.lag = lag;
        this.local = local;
        this.patience = patience;
    }

    /** {@code paused} tells whether the consumers hold records back on purpose. */
    @SuppressWarnings("FutureReturnValueIgnored") // a round reports its own failure
    public void start(BooleanSupplier paused) {
        rounds.scheduleWithFixedDelay(() -> look(paused), 0, ROUND_MILLIS, TimeUnit.MILLISECONDS);
    }

    public Findings findings() {
        return findings;
    }

    @Override
    public void close() {
        rounds.shutdownNow();
    }

    private void look(BooleanSupplier paused) {
        Set<Obstacle> obstacles = EnumSet.noneOf(Obstacle.class);
        String outage = measure();
        long now = System.nanoTime();
        if (outage != null || paused.getAsBoolean()) {
            unread.values().forEach(records -> records.excuse(now));
        }
        note(Obstacle.BROKERS, outage, obstacles);
        note(Obstacle.STUCK, outage == null ? standstill(now) : null, obstacles);
        if (obstacles.isEmpty() && !findings.obstacles().isEmpty()) {
            LOG.info("Processing goes on.");
        }
        List<Unread> events = unread.entrySet().stream()
                .filter(entry -> topics.events().contains(entry.getKey().topic()))
                .map(Map.Entry::getValue)
                .toList();
        findings = new Findings(
                obstacles,
                events.stream().mapToLong(Unread::count).sum(),
                events.stream()
                        .map(records -> records.age(now))
                        .max(Comparator.naturalOrder())
                        .orElse(Duration.ZERO));
    }

    /** Compares the consumers' positions with the partitions' ends. Returns why that failed, or null. */
    private @Nullable String measure() {
        try {
            Collection<TopicPartition> assigned = lag.positions().keySet();
            // The true ends, so that events behind a transaction that never ends count too.
            Map<TopicPartition, Long> ends = admin.endOffsets(
                    assigned.isEmpty() ? admin.partitions(List.of(topics.routed())) : assigned,
                    IsolationLevel.READ_UNCOMMITTED);
            Map<TopicPartition, Lag.Position> positions = lag.positions();
            long now = System.nanoTime();
            unread.keySet().retainAll(positions.keySet());
            ends.forEach((partition, end) -> {
                Lag.Position position = positions.get(partition);
                if (position != null) {
                    Unread records = unread.computeIfAbsent(partition, unused -> new Unread(now));
                    records.update(position.offset(), end, now);
                    if (!position.hungry() || now - position.atNanos() > patience.toNanos() / 2) {
                        records.excuse(now); // the thread is busy with records that it has
                    }
                }
            });
            return null;
        } catch (RuntimeException e) {
            return e.getCause() instanceof TimeoutException
                    ? "The brokers do not answer, or a partition that Kith reads has no leader."
                    : Causes.describe(e);
        }
    }

    /** What has stood still for too long, or null. */
    private @Nullable String standstill(long now) {
        String tooLong = " for more than " + patience.toSeconds() + " s";
        if (lag.longestSilence().compareTo(patience) > 0) {
            return "A stream thread has been blocked" + tooLong + ". Check the disk, and that every partition of the"
                    + " output and internal topics has a leader and enough replicas in sync.";
        }
        for (int index : local.indexes()) {
            EngineWorker shard = local.get(index);
            if (shard != null && shard.isLoaded() && shard.sinceTurn().compareTo(patience) > 0) {
                return "Shard " + index + " has been busy with one batch" + tooLong + ". A large load ends by itself.";
            }
        }
        // An input may wait for its producer's transaction, but those of Kith's own topics are short.
        return unread.entrySet().stream()
                .filter(entry -> !topics.inputs().contains(entry.getKey().topic()))
                .filter(entry -> entry.getValue().standstill(now).compareTo(patience) > 0)
                .findFirst()
                .map(entry -> "The records in " + entry.getKey() + " have not been read" + tooLong + ". "
                        + (isBehindATransaction(entry.getKey(), entry.getValue())
                                ? "A transaction is open before them; if that lasts, run kafka-transactions.sh find-hanging."
                                : "The broker or this instance may be overloaded."))
                .orElse(null);
    }

    private boolean isBehindATransaction(TopicPartition partition, Unread records) {
        try {
            Long stable = admin.endOffsets(List.of(partition), IsolationLevel.READ_COMMITTED)
                    .get(partition);
            return stable != null && stable <= records.position();
        } catch (RuntimeException unknown) {
            return false; // the next round reports what fails
        }
    }

    private void note(Obstacle obstacle, @Nullable String cause, Set<Obstacle> obstacles) {
        if (cause != null) {
            obstacles.add(obstacle);
            if (!findings.obstacles().contains(obstacle) && !rounds.isShutdown()) {
                LOG.warn("Changes are not served. {}", cause);
            }
        }
    }
}
