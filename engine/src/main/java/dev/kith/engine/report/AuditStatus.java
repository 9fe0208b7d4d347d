package dev.kith.engine.report;

import org.jspecify.annotations.Nullable;

/**
 * How far a shard's estimate of its recall can be trusted.
 *
 * @param auditedAt when the estimate's lists were audited on average, in epoch milliseconds; 0 if that is unknown
 * @param changes the searches and changed lists since the last sample began; restored lists count as changed
 * @param samples those that have ended since start-up
 * @param approximate whether the shard's searches can miss a neighbor
 */
public record AuditStatus(long auditedAt, long changes, long samples, boolean approximate) {
    /** The age of the estimate now; null if that is unknown. */
    public @Nullable Double ageSeconds() {
        return auditedAt == 0 ? null : Math.max(0, System.currentTimeMillis() - auditedAt) / 1000.0;
    }
}
