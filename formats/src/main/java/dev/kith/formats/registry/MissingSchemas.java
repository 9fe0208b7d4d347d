package dev.kith.formats.registry;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The schemas that the registry says it does not have. A replica may not have heard of a new schema yet, so a miss is
 * confirmed only by a look some seconds after the first. It then holds briefly, as the id may yet be given out.
 */
final class MissingSchemas {
    static final Duration SECOND_LOOK = Duration.ofSeconds(1);
    static final Duration LAST_LOOK = Duration.ofSeconds(5);
    static final Duration HOLDS = Duration.ofSeconds(10);

    /** A miss that is older than this needs more than one look to be confirmed again. */
    static final Duration FORGOTTEN = Duration.ofMinutes(1);

    static final int MOST = 20_000;

    private final LongSupplier nanoTime;
    private final Map<SchemaName, Miss> misses = new LinkedHashMap<>();

    private record Miss(String reason, long firstAt, long lastAt) {
        boolean isConfirmed() {
            return lastAt - firstAt >= LAST_LOOK.toNanos();
        }
    }

    /** The look that a schema needs now. */
    enum Look {
        EARLY,
        LAST,
        NOT_YET
    }

    MissingSchemas(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** What the registry last said, if that still serves. It does for well longer than the miss is settled. */
    synchronized @Nullable String reason(SchemaName name, Duration held) {
        Miss miss = misses.get(name);
        return miss == null || hasPassed(miss.lastAt(), miss.isConfirmed() ? FORGOTTEN.plus(held) : SECOND_LOOK)
                ? null
                : miss.reason();
    }

    /** Whether a record that Kith has held for this long may be rejected without another look. */
    synchronized boolean isSettled(SchemaName name, Duration held) {
        Miss miss = misses.get(name);
        return miss != null && miss.isConfirmed() && !hasPassed(miss.lastAt(), HOLDS.plus(held));
    }

    synchronized Look due(SchemaName name) {
        Miss miss = recent(name);
        if (miss == null) {
            return Look.EARLY;
        }
        if (hasPassed(miss.firstAt(), LAST_LOOK)) {
            return Look.LAST;
        }
        boolean hadSecond = miss.lastAt() - miss.firstAt() >= SECOND_LOOK.toNanos();
        return !hadSecond && hasPassed(miss.firstAt(), SECOND_LOOK) ? Look.EARLY : Look.NOT_YET;
    }

    /**
     * Notes a look that began at this time, and found nothing.
     *
     * @param certain whether no later look is needed to confirm it
     */
    synchronized void add(SchemaName name, String reason, long lookedAt, boolean certain) {
        Miss before = recent(name);
        long firstAt = before == null ? lookedAt : before.firstAt();
        misses.remove(name);
        misses.put(name, new Miss(reason, certain ? lookedAt - LAST_LOOK.toNanos() : firstAt, lookedAt));
        if (misses.size() > MOST) {
            misses.remove(misses.keySet().iterator().next());
        }
    }

    synchronized void remove(SchemaName name) {
        misses.remove(name);
    }

    private @Nullable Miss recent(SchemaName name) {
        Miss miss = misses.get(name);
        return miss == null || (miss.isConfirmed() && hasPassed(miss.lastAt(), FORGOTTEN)) ? null : miss;
    }

    private boolean hasPassed(long since, Duration time) {
        return nanoTime.getAsLong() - since >= time.toNanos();
    }
}
