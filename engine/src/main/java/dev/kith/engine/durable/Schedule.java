package dev.kith.engine.durable;

import dev.kith.engine.shard.Shard;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Starts a shard's recomputes and samples when they are due. */
public final class Schedule {
    private final DurableShard shard;
    private final @Nullable Duration recomputeInterval;
    private final SampleSchedule samples;
    private long askedAfter = -1;

    /** @param recomputeInterval null for never */
    public Schedule(DurableShard shard, @Nullable Duration recomputeInterval, long now) {
        this.shard = shard;
        this.recomputeInterval = recomputeInterval;
        this.samples = new SampleSchedule(now);
    }

    /** Follows each tick. It asks for one recompute after each {@code recomputedAt}, the end of the one before. */
    public void advance(long recomputedAt, long now) {
        EngineWorker worker = shard.worker();
        if (!worker.isLoaded()) {
            return;
        }
        if (recomputeInterval != null
                && recomputedAt != askedAfter
                && now - recomputedAt >= recomputeInterval.toMillis()) {
            askedAfter = recomputedAt;
            worker.startRecompute();
        }
        if (samples.isDue(worker.figures(), shard.isChanging(), now)) {
            worker.request(Shard::startSample);
        }
    }

    /** Whether all that the shard has taken shows in its lists, its messages and its estimate. */
    public boolean isSettled() {
        return !shard.hasOpenWork() && !samples.isHolding();
    }
}
