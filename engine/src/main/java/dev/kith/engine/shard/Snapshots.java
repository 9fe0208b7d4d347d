package dev.kith.engine.shard;

import dev.kith.engine.shard.Message.Counts;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes snapshots of the rarities, together with the other shards.
 *
 * <p>Any shard may begin one, with the next number: it counts its own nodes' items, and sends that part to all others.
 * A shard that hears of a higher number gives up its present snapshot, and joins in the same way. Once it has every
 * part, it scores by their sum, and treats each of its nodes as changed. So whichever of two shards is later scores all
 * pairs between them again, when both have the new rarities. Changes go on meanwhile, under the old ones.
 *
 * <p>A shard that crashes between joining and having scored its lists begins another snapshot.
 */
final class Snapshots {
    private final Nodes nodes;
    private final Outbox outbox;
    private final NextOutcome outcome;
    private final int otherShards;
    private final boolean wanted;

    /** The slots that have changed since the nodes were counted. */
    private final BitSet changed = new BitSet();

    private int joined;
    private @Nullable ItemCounts sum;
    private int partsAwaited;
    private int awaitedChanges;
    private boolean requested;
    private boolean upToDate;
    private long untilDue = 1;

    Snapshots(Nodes nodes, Outbox outbox, NextOutcome outcome, int shards) {
        this.nodes = nodes;
        this.outbox = outbox;
        this.outcome = outcome;
        this.otherShards = shards - 1;
        this.wanted = !nodes.schema().takingRarities().isEmpty();
    }

    /** Goes on from an earlier opening, and from the stored pieces of its last whole snapshot. */
    void restore(SnapshotProgress progress, List<Counts> pieces) {
        joined = progress.joined();
        untilDue = progress.untilDue();
        requested = progress.isUnderWay();
        if (!pieces.isEmpty()) {
            ItemCounts stored = new ItemCounts(nodes.schema());
            pieces.forEach(stored::add);
            nodes.reweigh(stored.finish());
        }
    }

    /** Asks for a snapshot after so many more changes, unless no node has changed since they were counted. */
    void request(int changesFirst) {
        awaitedChanges = wanted ? Math.max(awaitedChanges, changesFirst) : 0;
        requested |= wanted && changesFirst == 0 && !upToDate;
    }

    /** Counts changes off that have left the queue, whether or not they changed anything. */
    void installed(int changes) {
        if (awaitedChanges > 0) {
            awaitedChanges = Math.max(0, awaitedChanges - changes);
            requested |= awaitedChanges == 0 && !upToDate;
        }
    }

    /** The next snapshot is due once the nodes have doubled, or half of those that were counted have changed. */
    void noteChange(int slot, boolean isNew) {
        if (wanted) {
            upToDate = false;
            untilDue -= changed.get(slot) ? 0 : isNew ? 1 : 2;
            changed.set(slot);
            requested |= untilDue <= 0;
        }
    }

    /** Notes that nodes are about to be loaded, which makes no snapshot due by itself. */
    void outdate() {
        upToDate = false;
    }

    long untilDue() {
        return untilDue;
    }

    boolean hasWork() {
        return requested || (sum != null && partsAwaited == 0);
    }

    boolean isUnderWay() {
        return requested || awaitedChanges > 0 || sum != null;
    }

    /** Begins a snapshot that was asked for, and returns true if it has taken on a whole one: all scores are then old. */
    boolean advance() {
        if (requested) {
            join(joined + 1);
        }
        ItemCounts whole = sum;
        if (whole == null || partsAwaited > 0) {
            return false;
        }
        sum = null;
        nodes.reweigh(whole.finish());
        outcome.took(joined, () -> whole.pieces(joined));
        return true;
    }

    void take(Counts piece) {
        if (piece.snapshot() > joined) {
            join(piece.snapshot());
        }
        if (sum != null && piece.snapshot() == joined) {
            sum.add(piece);
            partsAwaited -= piece.last() ? 1 : 0;
        }
    }

    private void join(int number) {
        ItemCounts own = new ItemCounts(nodes.schema());
        nodes.forEachOwn(slot -> own.add(nodes.profileOf(slot).values()));
        if (otherShards > 0) {
            own.pieces(number).forEach(outbox::sendToOthers);
        }
        joined = number;

        sum = own;
        partsAwaited = otherShards;
        requested = false;
        upToDate = true;
        untilDue = Math.max(1, nodes.count());
        changed.clear();
        outcome.joined(number, untilDue);
    }
}
