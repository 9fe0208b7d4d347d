package dev.kith.app.cluster;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.kafka.Threads;
import dev.kith.app.store.Ledger;
import dev.kith.app.topology.RunningShards;
import dev.kith.app.topology.Topics;
import dev.kith.engine.durable.ShardUnavailableException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes the records of the routed and exchange topics that this instance's shards have committed to their stores. */
public final class Purger implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Purger.class);

    private final ClusterAdmin admin;
    private final Topics topics;
    private final RunningShards local;
    private final IntFunction<Ledger> ledgers;
    private final ScheduledExecutorService rounds =
            Executors.newSingleThreadScheduledExecutor(Threads.daemon("kith-purger"));
    private Map<TopicPartition, Long> purged = Map.of();
    private boolean failing;

    /** {@code ledgers} gives the committed ledger of a local shard. */
    public Purger(ClusterAdmin admin, Topics topics, RunningShards local, IntFunction<Ledger> ledgers) {
        this.ledgers = ledgers;
        this.admin = admin;
        this.topics = topics;
        this.local = local;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a round logs its own failure
    public void start(long intervalMillis) {
        rounds.scheduleWithFixedDelay(this::purge, intervalMillis, intervalMillis, TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        rounds.shutdownNow();
    }

    /** Nothing beyond it is deleted, so a queue that starts later has lost records. */
    private long stored(TopicPartition queue) {
        Ledger ledger = ledgers.apply(queue.partition());
        return queue.topic().equals(topics.routed()) ? ledger.nextRoutedOffset() : ledger.nextExchangeOffset();
    }

    private void purge() {
        Set<String> queues = Set.of(topics.routed(), topics.exchange());
        Set<Integer> shards = local.indexes();
        try {
            Map<TopicPartition, Long> consumed = admin.committedOffsets(topics.applicationId());
            consumed.keySet().removeIf(at -> !queues.contains(at.topic()) || !shards.contains(at.partition()));
            consumed.replaceAll((at, offset) -> Math.min(offset, stored(at)));
            if (!consumed.equals(purged)) {
                admin.deleteRecordsBefore(consumed);
                purged = consumed;
            }
            failing = false;
        } catch (ShardUnavailableException e) {
            LOG.debug("A shard has moved; the next round purges the others", e);
        } catch (ServiceException e) {
            if (!failing && !rounds.isShutdown()) {
                LOG.warn("The internal topics grow until their consumed records can be deleted. {}", e.getMessage());
            }
            failing = true;
        }
    }
}
