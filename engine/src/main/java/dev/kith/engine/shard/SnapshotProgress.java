package dev.kith.engine.shard;

/**
 * How far a shard has come with the snapshots of rarities. Their numbers start at 1.
 *
 * @param joined the last for which it has counted its nodes
 * @param scored the last by which it has scored all its lists
 * @param untilDue how many more new nodes would make it begin the next; a changed one counts twice
 */
public record SnapshotProgress(int joined, int scored, long untilDue) {
    public static final SnapshotProgress NONE = new SnapshotProgress(0, 0, 1);

    public boolean isUnderWay() {
        return joined > scored;
    }
}
