package dev.kith.app.topology;

import dev.kith.app.store.Ledger;
import dev.kith.app.store.MessageBatch;
import dev.kith.app.store.ShardStore;
import dev.kith.app.store.StoredFormat;
import dev.kith.app.store.StoredProvenance;
import dev.kith.avro.internal.RoutedEvent;
import dev.kith.avro.internal.RoutedPart;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Shard;
import java.time.Duration;
import java.util.Objects;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * One opening of one shard, on its stream thread. Records only reach the store; {@link #tick} moves work from there to
 * the engine, and the engine's outcomes to the store and the topics.
 */
final class ShardDriver {
    private static final Duration FEED_SLICE = Duration.ofMillis(15);
    private static final Duration WRITE_SLICE = Duration.ofMillis(15);

    private final TopologySettings settings;
    private final LocalShards local;
    private final ShardStore store;
    private final Ledger ledger;
    private final Intake intake;
    private final Rejections rejections;
    private final EngineWorker worker;
    private final OpenWork work;
    private final ShardLoader loader;
    private final OutcomeWriter outcomes;
    private final SurveySchedule surveys;
    private final ActiveShard active;
    private long scheduledAfter = -1;

    ShardDriver(ProcessorContext<byte[], byte[]> context, TopologySettings settings, LocalShards local) {
        this.settings = settings;
        this.local = local;
        int index = context.taskId().partition();
        Sinks sinks = new Sinks(context);
        store = new ShardStore(context.getStateStore(settings.topics().store()), settings.heapShareBytes());
        ledger = store.ledger();
        if (ledger.revision() > settings.revision()) {
            throw new IllegalStateException("the graph was migrated to other settings while this instance was away");
        }
        Topics topics = settings.topics();
        ledger.positions().follow(settings.known().losses(), topics.routed(), topics.exchange());
        Profiles profiles = new Profiles(store, ledger, settings);
        rejections = new Rejections(settings, sinks);

        long epoch = ledger.open(context.currentSystemTimeMs(), settings.versionFloor());
        GraphSettings graph =
                settings.graph().toBuilder().schema(profiles.schema()).build();
        worker = new EngineWorker(index, local.lastEngineStopped(index), () -> Shard.open(graph, index, epoch));
        work = new OpenWork(
                new Backlog(store, profiles, worker, graph.shards(), local::reportApplied),
                new Inbox(store, worker, settings.revision()),
                new Searches(store));
        intake = new Intake(
                settings.decoder(),
                profiles,
                new StoredProvenance(context.getStateStore(settings.topics().store())),
                work.changes());
        ListPublisher lists = new ListPublisher(settings, store, ledger, sinks);
        outcomes = new OutcomeWriter(settings.revision(), ledger, work, lists, sinks);
        loader = new ShardLoader(store, profiles, work, worker);
        if (ledger.revision() == settings.revision()) {
            loader.planRestore(ledger);
        } else {
            loader.planRebuild(ledger, settings.revision());
        }
        surveys = new SurveySchedule(context.currentSystemTimeMs());
        active = new ActiveShard(index, worker);
        worker.start();
        local.add(active);
    }

    /** Takes a record of the routed topic. One that it has seen comes again only if the group's offsets were lost. */
    void onEvent(long offset, byte[] value) {
        if (offset >= ledger.nextRoutedOffset()) {
            RoutedEvent routed = StoredFormat.ROUTED_EVENT.read(value);
            TopicPartition input = new TopicPartition(routed.getTopic(), routed.getPartition());
            if (!ledger.positions().advance(input, routed.getOffset())) {
                ledger.passEvent(offset);
            } else if (routed.getPart() == RoutedPart.WHOLE) {
                ledger.countEvent(offset, accept(routed));
            } else {
                intake.follow(routed);
                ledger.passEvent(offset);
            }
            save();
        }
    }

    /** Takes a record of the exchange topic. */
    void onMessages(long offset, byte[] batch) {
        if (offset >= ledger.nextExchangeOffset()) {
            work.inbox().add(offset, batch);
            ledger.countReceived(offset, MessageBatch.senderOf(batch));
            ledger.setIdle(false);
            save();
        }
    }

    /** Does a bounded amount of work, and returns whether more is to come without any further record. */
    boolean tick(long now) {
        worker.check();
        ledger.positions().setCheckpoint(local.checkpoint());
        if (!loader.isDone()) {
            loader.load(Slice.of(FEED_SLICE.plus(WRITE_SLICE)));
            if (loader.isDone()) {
                worker.submit(0, Shard::finishRestoring);
                worker.afterCalls(active::markLoaded);
            }
            save();
            return true;
        }
        work.inbox().feed(Slice.of(FEED_SLICE));
        work.changes().feed(local.isFlooded(), now, Slice.of(FEED_SLICE));
        worker.wake(!work.changes().isMidRound());
        outcomes.drain(worker::takeOutcome, Slice.of(WRITE_SLICE));
        // After the outcomes, so that the figures are no older than the work that was just crossed off.
        EngineWorker.Snapshot snapshot = active.isLoaded() ? worker.snapshot() : null;
        if (snapshot != null) {
            ledger.setAudit(
                    snapshot.stats().effort(),
                    snapshot.stats().estimatedRecall(),
                    snapshot.audit().auditedAt());
            scheduleRecompute(now);
            scheduleSurvey(snapshot, now);
        }
        save();
        boolean recomputing = snapshot == null || snapshot.recomputing();
        return work.size() > 0 || recomputing || surveys.isHolding() || !worker.isIdle() || !outcomes.isIdle();
    }

    /** Whether the next tick has work that waits for nothing else. */
    boolean isBehind() {
        return !outcomes.isIdle() || ((!loader.isDone() || work.changes().isMidRound()) && worker.hasRoom());
    }

    void close() {
        local.remove(active, worker.close());
    }

    private boolean accept(RoutedEvent routed) {
        if (routed.getRefusal() != null) {
            rejections.reject(routed, routed.getRefusal());
            return false;
        }
        try {
            intake.take(routed);
            return true;
        } catch (InvalidEventException e) {
            rejections.reject(routed, Objects.toString(e.getMessage()));
            return false;
        }
    }

    /** Asks once for each slot of the schedule; the next slot is known when that recompute's end is in the ledger. */
    private void scheduleRecompute(long now) {
        Duration interval = settings.recomputeInterval();
        long last = ledger.recomputedAt();
        if (interval != null && last != scheduledAfter && now - last >= interval.toMillis()) {
            scheduledAfter = last;
            active.recompute();
        }
    }

    private void scheduleSurvey(EngineWorker.Snapshot snapshot, long now) {
        if (surveys.isDue(snapshot, work.changes().size() + work.searches().size() > 0, now)) {
            worker.submit(0, Shard::startSurvey);
            worker.wake();
        }
    }

    private void save() {
        long open = work.size();
        ledger.setIdle(open == 0 && !surveys.isHolding());
        active.setPending(open);
        store.save(ledger);
    }
}
