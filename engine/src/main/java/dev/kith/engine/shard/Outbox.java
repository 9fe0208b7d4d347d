package dev.kith.engine.shard;

import dev.kith.engine.shard.Outcome.Envelope;
import java.util.ArrayList;
import java.util.List;

/** The messages of one step, in order for each receiver. */
final class Outbox {
    private final int self;
    private final List<List<Message>> byReceiver = new ArrayList<>();
    private long sent;

    Outbox(int self, int shards) {
        this.self = self;
        for (int shard = 0; shard < shards; shard++) {
            byReceiver.add(new ArrayList<>());
        }
    }

    /** A bit for each other shard. */
    long others() {
        return (-1L >>> (Long.SIZE - byReceiver.size())) & ~(1L << self);
    }

    void send(int to, Message message) {
        byReceiver.get(to).add(message);
        sent++;
    }

    void sendToOthers(Message message) {
        for (int shard = 0; shard < byReceiver.size(); shard++) {
            if (shard != self) {
                send(shard, message);
            }
        }
    }

    long sent() {
        return sent;
    }

    List<Envelope> drain() {
        List<Envelope> envelopes = new ArrayList<>();
        for (int shard = 0; shard < byReceiver.size(); shard++) {
            if (!byReceiver.get(shard).isEmpty()) {
                envelopes.add(new Envelope(shard, byReceiver.set(shard, new ArrayList<>())));
            }
        }
        return envelopes;
    }
}
