package dev.kith.app.topology;

import dev.kith.app.store.EncodedBatch;
import dev.kith.app.store.Ledger;
import dev.kith.app.store.ShardStore;
import dev.kith.app.store.StoredFormat;
import dev.kith.app.store.StoredProvenance;
import dev.kith.avro.internal.RoutedEvent;
import dev.kith.avro.internal.RoutedPart;
import dev.kith.engine.durable.Batch;
import dev.kith.engine.durable.DurableShard;
import dev.kith.engine.durable.Schedule;
import dev.kith.engine.durable.Slice;
import java.time.Duration;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;

/** One opening of a {@link DurableShard} on a stream thread, with the ledger's offsets beside it. */
final class ShardTask {
    private static final Duration SLICE = Duration.ofMillis(15);

    private final int index;
    private final RunningShards running;
    private final ShardStore store;
    private final Ledger ledger;
    private final DurableShard shard;
    private final Schedule schedule;
    private final Intake intake;

    ShardTask(ProcessorContext<byte[], byte[]> context, TopologySettings settings, RunningShards running) {
        this.index = context.taskId().partition();
        this.running = running;
        Topics topics = settings.topics();
        KeyValueStore<Bytes, byte[]> records = context.getStateStore(topics.store());
        store = new ShardStore(
                records, settings.graph().schema(), settings.heapShareBytes(), settings.spareHeapBytes());
        ledger = store.ledger();
        ledger.open(context.currentSystemTimeMs(), settings.versionFloor());
        ledger.positions().follow(settings.known().losses(), topics.routed(), topics.exchange());
        shard = new DurableShard(settings.shard(index), store, new TopicSink(context, settings, ledger, running));
        schedule = new Schedule(shard, settings.recomputeInterval(), context.currentSystemTimeMs());
        intake =
                new Intake(settings.decoder(), shard, new StoredProvenance(records), new Rejections(settings, context));
        running.start(index, shard.worker());
    }

    /** Takes a record of the routed topic. One that it has seen comes again only if the group's offsets were lost. */
    void onEvent(long offset, byte[] value) {
        if (offset >= ledger.nextRoutedOffset()) {
            RoutedEvent routed = StoredFormat.ROUTED_EVENT.read(value);
            TopicPartition input = new TopicPartition(routed.getTopic(), routed.getPartition());
            if (!ledger.positions().advance(input, routed.getOffset())) {
                ledger.passEvent(offset);
            } else if (routed.getPart() == RoutedPart.WHOLE) {
                ledger.countEvent(offset, intake.accept(routed));
            } else {
                intake.follow(routed);
                ledger.passEvent(offset);
            }
            save();
        }
    }

    /** Takes a record of the exchange topic. */
    void onMessages(long offset, byte[] value) {
        if (offset >= ledger.nextExchangeOffset()) {
            Batch batch = new EncodedBatch(value);
            shard.receive(offset, batch);
            ledger.countReceived(offset, batch.sender());
            save();
        }
    }

    /** Does a bounded amount of work, and returns whether more is to come without any further record. */
    boolean tick(long now) {
        ledger.positions().setCheckpoint(running.checkpoint());
        shard.tick(now, running.isFlooded(), () -> Slice.of(SLICE));
        schedule.advance(ledger.recomputedAt(), now);
        save();
        return shard.isBusy() || !schedule.isSettled();
    }

    boolean isBehind() {
        return shard.isBehind();
    }

    void close() {
        running.stop(index, shard.worker());
    }

    private void save() {
        ledger.setIdle(schedule.isSettled());
        store.saveLedger();
    }
}
