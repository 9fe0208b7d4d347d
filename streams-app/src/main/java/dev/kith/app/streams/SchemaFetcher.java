package dev.kith.app.streams;

import dev.kith.app.failure.Causes;
import dev.kith.app.kafka.Threads;
import dev.kith.formats.registry.RegistryUnavailableException;
import dev.kith.formats.registry.SchemaName;
import dev.kith.formats.registry.SchemaRegistry;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the registry for the schemas that events wait for, on a thread of its own, until each is settled. */
final class SchemaFetcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SchemaFetcher.class);
    private static final Duration BETWEEN_ROUNDS = Duration.ofSeconds(1);
    private static final int REFUSALS_PER_ROUND = 10;

    private final SchemaRegistry registry;
    private final Set<SchemaName> wanted = new LinkedHashSet<>();
    private final ScheduledExecutorService rounds =
            Executors.newSingleThreadScheduledExecutor(Threads.daemon("kith-registry"));
    private boolean failedBefore;
    private volatile boolean busy;
    private volatile boolean takesMore = true;
    private volatile boolean outage;

    SchemaFetcher(SchemaRegistry registry) {
        this.registry = registry;
    }

    synchronized void want(Collection<SchemaName> names) {
        wanted.addAll(names);
        takesMore = false;
        if (!busy) {
            busy = true;
            schedule(Duration.ZERO);
        }
    }

    boolean isBusy() {
        return busy;
    }

    /** Whether it is of any use to look at more events now. */
    boolean takesMore() {
        return takesMore;
    }

    /** Whether the registry keeps failing. One failure may be that of one address, or a brief limit on requests. */
    boolean hasOutage() {
        return outage;
    }

    @Override
    public synchronized void close() {
        rounds.shutdownNow();
    }

    private void round() {
        RuntimeException failure = null;
        boolean progressed = false;
        int refusals = 0;
        for (SchemaName name : snapshot()) {
            try {
                if (registry.settle(name)) {
                    progressed = true;
                    forget(name);
                }
            } catch (RuntimeException e) {
                failure = e;
                putLast(name);
                if (!isForbidden(e) || ++refusals == REFUSALS_PER_ROUND) {
                    break;
                }
            }
        }
        report(progressed ? null : failure);
        finishRound(failure);
    }

    private void report(@Nullable RuntimeException failure) {
        boolean lasting = failure != null && failedBefore;
        if (failure != null && lasting && !outage) {
            LOG.warn("Pausing the input until the schema registry answers: {}", Causes.describe(failure));
        } else if (!lasting && outage) {
            LOG.info("The schema registry answers again.");
        }
        outage = lasting;
        failedBefore = failure != null;
    }

    private synchronized void finishRound(@Nullable RuntimeException failure) {
        busy = !wanted.isEmpty();
        // A later event's schema may be granted, which shows that a refusal is not about the credentials.
        takesMore = !busy || isForbidden(failure);
        if (busy) {
            Duration asked = failure instanceof RegistryUnavailableException e ? e.retryAfter() : Duration.ZERO;
            schedule(asked.compareTo(BETWEEN_ROUNDS) > 0 ? asked : BETWEEN_ROUNDS);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a round has no result, and schedules the next one itself
    private void schedule(Duration delay) {
        if (!rounds.isShutdown()) {
            rounds.schedule(this::round, delay.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private synchronized List<SchemaName> snapshot() {
        return List.copyOf(wanted);
    }

    private synchronized void forget(SchemaName name) {
        wanted.remove(name);
    }

    private synchronized void putLast(SchemaName name) {
        wanted.remove(name);
        wanted.add(name);
    }

    private static boolean isForbidden(@Nullable RuntimeException failure) {
        return failure instanceof RegistryUnavailableException e && e.isForbidden();
    }
}
