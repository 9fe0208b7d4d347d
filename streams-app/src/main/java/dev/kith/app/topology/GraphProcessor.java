package dev.kith.app.topology;

import dev.kith.engine.durable.Slice;
import java.time.Duration;
import java.util.Objects;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@link ShardTask} its records and its share of the stream thread's time.
 *
 * <p>After an aborted transaction Kafka Streams closes this object and initializes it again, with the store rolled
 * back, so nothing but the settings outlives {@link #close}.
 */
final class GraphProcessor extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
    private static final Duration BUSY_TICK = Duration.ofMillis(2);

    /** Every punctuation brings a commit, so an idle shard ticks seldom. */
    private static final Duration IDLE_TICK = Duration.ofSeconds(1);

    /** The share of the thread that ticks may take while records wait: one that is always due lets only one by. */
    private static final double TICK_SHARE = 0.5;

    private static final Duration LONGEST_REST = Duration.ofMillis(500);

    private final TopologySettings settings;
    private final RunningShards running;
    private final String exchangeTopic;
    private @Nullable ShardTask task;
    private @Nullable Cancellable ticks;
    private PollLoop loop = PollLoop.ofThisThread();
    private boolean busy;
    private boolean behind;
    private Slice rest = Slice.of(Duration.ZERO);

    GraphProcessor(TopologySettings settings, RunningShards running) {
        this.settings = settings;
        this.running = running;
        this.exchangeTopic = settings.topics().exchange();
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        super.init(context);
        loop = PollLoop.ofThisThread();
        task = new ShardTask(context, settings, running);
        setBusy(true);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata source = context().recordMetadata().orElseThrow();
        if (exchangeTopic.equals(source.topic())) {
            task().onMessages(source.offset(), record.value());
        } else {
            task().onEvent(source.offset(), record.value());
        }
        setBusy(true);
    }

    @Override
    public void close() {
        cancelTicks();
        setBehind(false);
        if (task != null) {
            task.close();
            task = null;
        }
    }

    private void tick(long now) {
        loop.noteActivity();
        if (rest.lasts() && !loop.isDrained()) {
            return;
        }
        long start = System.nanoTime();
        setBusy(task().tick(now));
        setBehind(task().isBehind());
        long took = System.nanoTime() - start;
        long restNanos = (long) (took * (running.count() / TICK_SHARE - 1));
        rest = Slice.of(Duration.ofNanos(Math.min(restNanos, LONGEST_REST.toNanos())));
    }

    private void setBusy(boolean busy) {
        if (ticks == null || busy != this.busy) {
            cancelTicks();
            this.busy = busy;
            ticks = context().schedule(busy ? BUSY_TICK : IDLE_TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
        }
    }

    private void setBehind(boolean behind) {
        if (behind != this.behind) {
            this.behind = behind;
            loop.countBehind(behind);
        }
    }

    private void cancelTicks() {
        if (ticks != null) {
            ticks.cancel();
            ticks = null;
        }
    }

    private ShardTask task() {
        return Objects.requireNonNull(task);
    }
}
