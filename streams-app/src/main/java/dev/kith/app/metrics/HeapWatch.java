package dev.kith.app.metrics;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.management.ListenerNotFoundException;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.NotificationListener;
import javax.management.openmbean.CompositeData;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Warns before the heap runs out. It looks right after each collection, when little of what is in use is garbage. */
final class HeapWatch implements NotificationListener, AutoCloseable {
    private static final double NEAR_LIMIT = 0.85;
    private static final Duration BETWEEN_WARNINGS = Duration.ofMinutes(5);

    private final long maxBytes;
    private final Consumer<String> warn;
    private volatile double usedShare;
    private @Nullable Long warnedAtNanos;

    HeapWatch(long maxBytes, Consumer<String> warn) {
        this.maxBytes = maxBytes;
        this.warn = warn;
    }

    static HeapWatch start() {
        HeapWatch watch =
                new HeapWatch(Runtime.getRuntime().maxMemory(), LoggerFactory.getLogger(HeapWatch.class)::warn);
        collectors().forEach(collector -> collector.addNotificationListener(watch, null, null));
        return watch;
    }

    double usedShare() {
        return usedShare;
    }

    boolean isNearLimit() {
        return usedShare >= NEAR_LIMIT;
    }

    synchronized void collected(long usedBytes, long nowNanos) {
        usedShare = (double) usedBytes / maxBytes;
        if (isNearLimit() && (warnedAtNanos == null || nowNanos - warnedAtNanos >= BETWEEN_WARNINGS.toNanos())) {
            warnedAtNanos = nowNanos;
            warn.accept("The heap is nearly full, with " + (usedBytes >> 20) + " of " + (maxBytes >> 20)
                    + " MiB in use after a collection: raise -Xmx in JAVA_OPTS, set memory-budget, or add shards.");
        }
    }

    @Override
    public void handleNotification(Notification notification, Object handback) {
        if (!notification.getType().equals(GarbageCollectionNotificationInfo.GARBAGE_COLLECTION_NOTIFICATION)) {
            return;
        }
        Map<String, MemoryUsage> after = GarbageCollectionNotificationInfo.from(
                        (CompositeData) notification.getUserData())
                .getGcInfo()
                .getMemoryUsageAfterGc();
        long used = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage usage = after.get(pool.getName());
            used += pool.getType() == MemoryType.HEAP && usage != null ? usage.getUsed() : 0;
        }
        // Concurrent collectors also report their pauses, with no usage.
        if (used > 0) {
            collected(used, System.nanoTime());
        }
    }

    @Override
    public void close() {
        for (NotificationEmitter collector : collectors()) {
            try {
                collector.removeNotificationListener(this);
            } catch (ListenerNotFoundException closedBefore) {
                return;
            }
        }
    }

    private static List<NotificationEmitter> collectors() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(NotificationEmitter.class::isInstance)
                .map(NotificationEmitter.class::cast)
                .toList();
    }
}
