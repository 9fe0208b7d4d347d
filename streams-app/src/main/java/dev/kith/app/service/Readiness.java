package dev.kith.app.service;

import dev.kith.app.health.Health;
import dev.kith.app.health.Obstacle;
import dev.kith.app.health.Watchdog;
import dev.kith.app.streams.SchemaGate;
import dev.kith.app.streams.StreamsRunner;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** Puts together what the parts of an instance know of its {@link Health}. No method waits. */
record Readiness(
        StreamsRunner runner,
        Placement placement,
        @Nullable SchemaGate gate,
        Watchdog watchdog,
        @Nullable Duration recomputeInterval) {

    /** How long processing may stand still. A dead producer's transaction holds its readers up for one timeout. */
    static Duration patience(StreamsConfig config) {
        Object timeout = config.getProducerConfigs("").get(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG);
        return Duration.ofMillis(2 * Long.parseLong(String.valueOf(timeout).strip()));
    }

    Set<Obstacle> obstacles() {
        if (!runner.isLive()) {
            return Set.of(Obstacle.STOPPED);
        }
        Set<Obstacle> obstacles = EnumSet.noneOf(Obstacle.class);
        obstacles.addAll(watchdog.findings().obstacles());
        if (isStarting()) {
            obstacles.add(Obstacle.STARTING);
        }
        if (gate != null && gate.hasOutage()) {
            obstacles.add(Obstacle.REGISTRY);
        }
        return obstacles;
    }

    Health health() {
        Watchdog.Findings findings = watchdog.findings();
        return new Health(obstacles(), findings.lag(), findings.lagTime(), recomputeAge());
    }

    /** Whether the consumers have a reason not to move on. */
    boolean holdsRecordsBack() {
        return isStarting() || (gate != null && gate.holdsEvents());
    }

    private boolean isStarting() {
        return !runner.isRunning() || !placement.isLoaded();
    }

    private double recomputeAge() {
        if (recomputeInterval == null) {
            return 0;
        }
        long now = System.currentTimeMillis();
        long since = now - placement.leastRecomputedAt().orElse(now);
        return Math.max(0, (double) since / recomputeInterval.toMillis());
    }
}
