package dev.kith.engine.durable;

/** All that a shard has taken on and not finished. Each piece is in the store too. */
record OpenWork(Backlog changes, Inbox inbox, Searches searches, StoredSnapshots snapshots) {
    long size() {
        return (long) changes.size() + inbox.size() + searches.size() + (snapshots.isUnderWay() ? 1 : 0);
    }
}
