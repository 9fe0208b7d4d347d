package dev.kith.engine.recall;

import org.jspecify.annotations.Nullable;

/** A shard's recall, from the lists that were audited at random. Old audits count for less as new ones come. */
final class RecallEstimate {
    /** An estimate that was restored stands until this many lists have been audited. */
    private static final int OUTWEIGHS_RESTORED = 128;

    private Misses misses = new Misses();
    private @Nullable Double restored;
    private long restoredAuditedAt;

    /** The lists that are in the estimate, less what they have faded, and their mean time. */
    private double weight;

    private double auditedAt;

    /** Null until a list has been audited. */
    @Nullable
    Double recall() {
        if (isRestored()) {
            return restored;
        }
        return misses.nodes() == 0 ? null : 1 - misses.rate();
    }

    /** When its lists were audited on average, in epoch milliseconds; 0 if that is unknown. */
    long auditedAt() {
        return isRestored() ? restoredAuditedAt : Math.round(auditedAt);
    }

    /** Of the audits since the shard was opened. */
    Misses misses() {
        return misses;
    }

    boolean isRestored() {
        return restored != null && misses.nodes() < OUTWEIGHS_RESTORED;
    }

    void restore(@Nullable Double recall, long auditedAt) {
        restored = recall;
        restoredAuditedAt = auditedAt;
    }

    void add(Verdict verdict) {
        misses.add(verdict);
        weight++;
        auditedAt += (System.currentTimeMillis() - auditedAt) / weight;
    }

    void fade(double by) {
        misses.fade(by);
        weight *= by;
    }

    /** Forgets all but a sample that has just been audited. */
    void replace(Misses sample) {
        misses = sample;
        restored = null;
        weight = sample.nodes();
        auditedAt = sample.nodes() == 0 ? 0 : System.currentTimeMillis();
    }
}
