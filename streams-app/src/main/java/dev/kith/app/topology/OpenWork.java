package dev.kith.app.topology;

/**
 * All that a shard has taken on and not finished. Kafka Streams commits whenever it likes, so each piece is in the
 * store before its record is done with, and leaves the store only after all that follows from it is written.
 */
record OpenWork(Backlog changes, Inbox inbox, Searches searches) {
    long size() {
        return (long) changes.size() + inbox.size() + searches.size();
    }
}
