package dev.kith.engine.durable;

import dev.kith.engine.shard.Message.Counts;
import dev.kith.engine.shard.SnapshotProgress;
import java.util.List;
import java.util.Map;

/** The snapshot of rarities that the lists follow, and whether another is under way, which is open work. */
final class StoredSnapshots {
    private final Table<Long, Counts> pieces;
    private int joined;
    private int scored;
    private long untilDue;

    StoredSnapshots(Table<Long, Counts> pieces, SnapshotProgress stored) {
        this.pieces = pieces;
        this.joined = stored.joined();
        this.scored = stored.scored();
        this.untilDue = stored.untilDue();
    }

    SnapshotProgress progress() {
        return new SnapshotProgress(joined, scored, untilDue);
    }

    boolean isUnderWay() {
        return joined > scored;
    }

    void join(int snapshot, long untilNext) {
        joined = snapshot;
        untilDue = untilNext;
    }

    void put(int index, Counts piece) {
        pieces.put((long) piece.snapshot() << Integer.SIZE | index, piece);
    }

    /** Crosses a snapshot off, and drops the earlier ones. */
    void finish(int snapshot) {
        scored = snapshot;
        for (boolean more = true; more; ) {
            List<Long> outdated = pieces.page(null).stream()
                    .filter(piece -> piece.getValue().snapshot() < snapshot)
                    .map(Map.Entry::getKey)
                    .toList();
            outdated.forEach(key -> pieces.put(key, null));
            more = !outdated.isEmpty();
        }
    }

    /** Starts over with no snapshot. All shards do at a new revision, and none reads the messages of an earlier one. */
    void reset() {
        finish(Integer.MAX_VALUE);
        joined = 0;
        scored = 0;
        untilDue = SnapshotProgress.NONE.untilDue();
    }

    /** The engine may be ahead, and count towards the snapshot after one that is not stored as joined yet. */
    void countDownTo(long changes) {
        untilDue = Math.min(untilDue, changes);
    }
}
