package dev.kith.app.store;

import dev.kith.avro.internal.StoredLedger;
import dev.kith.avro.internal.StoredRecompute;
import dev.kith.engine.durable.Summary;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.shard.SnapshotProgress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** What a shard records about itself: its position, counters, decided schema, audit and recompute. */
public final class Ledger {
    public static final Bytes KEY = Section.LEDGER.key("");

    private final StoredLedger stored;
    private boolean changed;

    private Ledger(StoredLedger stored) {
        this.stored = stored;
    }

    public static Ledger blank() {
        return new Ledger(StoredLedger.newBuilder().build());
    }

    public static Ledger read(byte[] bytes) {
        return new Ledger(StoredFormat.LEDGER.read(bytes));
    }

    /** The ledger of one of the shards that replace these. The first one inherits the counters. */
    public static Ledger succeeding(Collection<Ledger> earlier, int shard) {
        StoredLedger merged = StoredLedger.newBuilder().build();
        for (Ledger ledger : earlier) {
            merged.setVersion(Math.max(merged.getVersion(), ledger.stored.getVersion()));
            if (merged.getDecisions().isEmpty()) {
                merged.setDecisions(ledger.stored.getDecisions());
            }
            if (shard == 0) {
                merged.setEventsProcessed(merged.getEventsProcessed() + ledger.eventsProcessed());
                merged.setEventsRejected(merged.getEventsRejected() + ledger.eventsRejected());
                merged.setListsPublished(merged.getListsPublished() + ledger.listsPublished());
            }
        }
        return new Ledger(merged);
    }

    public byte[] write() {
        return StoredFormat.LEDGER.write(stored);
    }

    boolean takeChanged() {
        boolean was = changed;
        changed = false;
        return was;
    }

    private StoredLedger edit() {
        changed = true;
        return stored;
    }

    /** Begins another opening of the shard. */
    public void open(long now, long versionFloor) {
        if (stored.getRecomputedAt() == 0) {
            edit().setRecomputedAt(now);
        }
        edit().setVersion(Math.max(stored.getVersion(), versionFloor));
    }

    /** How often the shard has been opened. */
    public long epoch() {
        return stored.getEpoch();
    }

    /** The revision of the settings that the stored lists and marks follow. */
    public int revision() {
        return stored.getRevision();
    }

    /** One counter serves all nodes, so a version rises across a delete with nothing kept for the deleted node. */
    public long nextVersion() {
        edit().setListsPublished(stored.getListsPublished() + 1);
        edit().setVersion(stored.getVersion() + 1);
        return stored.getVersion();
    }

    /** The highest that the shard has published. */
    public long version() {
        return stored.getVersion();
    }

    public long listsPublished() {
        return stored.getListsPublished();
    }

    public boolean isIdle() {
        return stored.getIdle();
    }

    public void setIdle(boolean idle) {
        if (idle != stored.getIdle()) {
            edit().setIdle(idle);
        }
    }

    public Positions positions() {
        return new Positions(stored, () -> changed = true);
    }

    public long nextRoutedOffset() {
        return stored.getNextRoutedOffset();
    }

    public void countEvent(long routedOffset, boolean accepted) {
        edit().setNextRoutedOffset(routedOffset + 1);
        if (accepted) {
            edit().setEventsProcessed(stored.getEventsProcessed() + 1);
        } else {
            edit().setEventsRejected(stored.getEventsRejected() + 1);
        }
    }

    /** Moves past a routed record that counts as an event elsewhere. */
    public void passEvent(long routedOffset) {
        edit().setNextRoutedOffset(routedOffset + 1);
    }

    public long eventsProcessed() {
        return stored.getEventsProcessed();
    }

    public long eventsRejected() {
        return stored.getEventsRejected();
    }

    public long nextExchangeOffset() {
        return stored.getNextExchangeOffset();
    }

    public void countReceived(long exchangeOffset, int sender) {
        edit().setNextExchangeOffset(exchangeOffset + 1);
        edit().setReceived(incremented(stored.getReceived(), sender));
    }

    public void countSent(int receiver) {
        edit().setSent(incremented(stored.getSent(), receiver));
    }

    /** The batches sent to each shard. */
    public List<Long> sent(int shards) {
        return padded(stored.getSent(), shards);
    }

    /** The batches received from each shard. */
    public List<Long> received(int shards) {
        return padded(stored.getReceived(), shards);
    }

    /** The configured schema, with what it leaves open filled in from what earlier events decided. */
    public ProfileSchema schema(ProfileSchema configured) {
        return Decisions.apply(stored.getDecisions(), configured);
    }

    Summary summary(ProfileSchema configured) {
        return new Summary(
                revision(),
                epoch(),
                schema(configured),
                new Summary.Audit(stored.getEffort(), stored.getEstimatedRecall(), stored.getAuditedAt()),
                new SnapshotProgress(
                        stored.getSnapshotJoined(), stored.getSnapshotScored(), stored.getUntilSnapshot()));
    }

    void setSummary(Summary summary) {
        edit().setRevision(summary.revision());
        edit().setEpoch(summary.epoch());
        edit().setDecisions(Decisions.of(summary.schema()));
        edit().setEffort(summary.audit().effort());
        edit().setEstimatedRecall(summary.audit().estimatedRecall());
        edit().setAuditedAt(summary.audit().auditedAt());
        edit().setSnapshotJoined(summary.snapshots().joined());
        edit().setSnapshotScored(summary.snapshots().scored());
        edit().setUntilSnapshot(summary.snapshots().untilDue());
    }

    /** When the last recompute ended, or else when the shard was first opened. */
    public long recomputedAt() {
        return stored.getRecomputedAt();
    }

    public long recomputesCompleted() {
        return stored.getRecomputesCompleted();
    }

    public void countRecompute(RecomputeStats stats, long now) {
        edit().setRecomputedAt(now);
        edit().setRecomputesCompleted(stored.getRecomputesCompleted() + 1);
        edit().setLastRecompute(new StoredRecompute(
                stats.nodesCompared(),
                stats.ranIterations(),
                stats.didConverge(),
                stats.nodePairsConsidered(),
                stats.preProcessingMillis(),
                stats.computeMillis(),
                stats.postProcessingMillis(),
                stats.relationshipsWritten()));
    }

    public @Nullable RecomputeStats lastRecompute() {
        StoredRecompute last = stored.getLastRecompute();
        if (last == null) {
            return null;
        }
        return new RecomputeStats(
                last.getNodesCompared(),
                last.getRanIterations(),
                last.getDidConverge(),
                last.getNodePairsConsidered(),
                last.getPreProcessingMillis(),
                last.getComputeMillis(),
                last.getPostProcessingMillis(),
                last.getRelationshipsWritten());
    }

    private static List<Long> incremented(List<Long> counts, int shard) {
        List<Long> incremented = padded(counts, shard + 1);
        incremented.set(shard, incremented.get(shard) + 1);
        return incremented;
    }

    static List<Long> padded(List<Long> counts, int length) {
        List<Long> padded = new ArrayList<>(counts);
        padded.addAll(Collections.nCopies(Math.max(0, length - counts.size()), 0L));
        return padded;
    }
}
