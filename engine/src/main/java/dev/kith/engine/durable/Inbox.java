package dev.kith.engine.durable;

import dev.kith.engine.shard.Message;
import java.util.ArrayDeque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeSet;

/** Other shards' batches of messages, kept in the store from their arrival until the engine is done with them. */
final class Inbox {
    /** A busy engine holds no more than this; the rest waits in the store. */
    private static final long HANDED_BYTES = 8 << 20;

    private final Table<Long, Batch> batches;
    private final EngineWorker worker;
    private final int revision;
    private final NavigableSet<Long> waiting = new TreeSet<>();
    private final Queue<Handed> handed = new ArrayDeque<>();
    private long handedBytes;

    private record Handed(long position, long bytes) {}

    Inbox(Table<Long, Batch> batches, EngineWorker worker, int revision) {
        this.batches = batches;
        this.worker = worker;
        this.revision = revision;
    }

    void add(long position, Batch batch) {
        batches.put(position, batch);
        resume(position);
    }

    /** Takes up a batch that is in the store already. */
    void resume(long position) {
        waiting.add(position);
    }

    int size() {
        return waiting.size() + handed.size();
    }

    void feed(Slice slice) {
        while (!waiting.isEmpty()
                && worker.hasRoom()
                && (handedBytes < HANDED_BYTES || worker.isIdle())
                && slice.lasts()) {
            handOver(Objects.requireNonNull(waiting.pollFirst()));
        }
    }

    /** Crosses off the oldest batch that the engine was given. */
    void finishOldest() {
        Handed done = handed.remove();
        handedBytes -= done.bytes();
        batches.put(done.position(), null);
    }

    private void handOver(long position) {
        Batch batch = Objects.requireNonNull(batches.get(position));
        if (batch.revision() > revision) {
            throw new IllegalStateException("the graph was migrated or mended while this instance was away");
        }
        if (batch.revision() < revision) {
            // Sent before a migration, after which every shard searches all its nodes again.
            batches.put(position, null);
            return;
        }
        handed.add(new Handed(position, batch.bytes()));
        handedBytes += batch.bytes();
        int sender = batch.sender();
        List<Message> messages = batch.messages();
        worker.submit(batch.bytes(), shard -> shard.receive(sender, messages));
    }
}
