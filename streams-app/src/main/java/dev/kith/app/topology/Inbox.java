package dev.kith.app.topology;

import dev.kith.app.store.MessageBatch;
import dev.kith.app.store.ShardStore;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** Other shards' message batches, kept in the store from their arrival until the engine is done with them. */
final class Inbox {
    /** A busy engine holds no more than this; the rest waits in the store. */
    private static final long HANDED_BYTES = 8 << 20;

    private final ShardStore store;
    private final EngineWorker worker;
    private final int revision;
    private final Queue<Long> waiting = new ArrayDeque<>();
    private final Queue<Handed> handed = new ArrayDeque<>();
    private long handedBytes;
    private long resumedThrough = -1;
    private boolean resumed;

    private record Handed(long offset, int bytes) {}

    Inbox(ShardStore store, EngineWorker worker, int revision) {
        this.store = store;
        this.worker = worker;
        this.revision = revision;
    }

    void add(long offset, byte[] batch) {
        store.putInboxBatch(offset, batch);
        if (resumed) {
            waiting.add(offset);
        }
    }

    /** Takes up the next page of stored batches, and returns false once there is none. */
    boolean resume(int page) {
        List<Long> offsets = store.inboxOffsets(resumedThrough + 1, page);
        waiting.addAll(offsets);
        resumed = offsets.isEmpty();
        if (!resumed) {
            resumedThrough = offsets.get(offsets.size() - 1);
        }
        return !resumed;
    }

    int size() {
        return waiting.size() + handed.size();
    }

    void feed(Slice slice) {
        while (!waiting.isEmpty()
                && worker.hasRoom()
                && (handedBytes < HANDED_BYTES || worker.isIdle())
                && slice.lasts()) {
            handOver(waiting.remove());
        }
    }

    void finishThrough(long offset) {
        while (!handed.isEmpty() && handed.element().offset() <= offset) {
            Handed done = handed.remove();
            handedBytes -= done.bytes();
            store.putInboxBatch(done.offset(), null);
        }
    }

    private void handOver(long offset) {
        byte[] bytes = store.inboxBatch(offset);
        MessageBatch batch = MessageBatch.read(bytes);
        if (batch.revision() > revision) {
            throw new IllegalStateException("the graph was migrated or mended while this instance was away");
        }
        if (batch.revision() < revision) {
            // Sent before a migration, after which every shard searches all its nodes again.
            store.putInboxBatch(offset, null);
            return;
        }
        handed.add(new Handed(offset, bytes.length));
        handedBytes += bytes.length;
        worker.submit(bytes.length, shard -> shard.receive(batch.sender(), batch.messages(), offset));
    }
}
