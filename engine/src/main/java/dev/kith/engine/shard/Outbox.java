package dev.kith.engine.shard;

import dev.kith.engine.shard.Outcome.Envelope;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The messages of one step, in order for each receiver. */
final class Outbox {
    private static final int EPOCH_SHIFT = 39;

    private final int self;
    private final List<List<Message>> byReceiver = new ArrayList<>();
    private List<Envelope> envelopes = new ArrayList<>();
    private long nextTicket;
    private long sent;

    Outbox(int self, int shards, long epoch) {
        this.nextTicket = epoch << EPOCH_SHIFT;
        this.self = self;
        for (int shard = 0; shard < shards; shard++) {
            byReceiver.add(new ArrayList<>());
        }
    }

    boolean hasOthers() {
        return byReceiver.size() > 1;
    }

    /** For a probe to all other shards. No earlier opening of this shard has used its number. */
    Ticket newTicket() {
        return new Ticket(nextTicket++, (-1L >>> (Long.SIZE - byReceiver.size())) & ~(1L << self));
    }

    void send(int to, Message message) {
        byReceiver.get(to).add(message);
        sent++;
        if (message instanceof Message.Counts) { // nothing else bounds how many of these large ones a step sends
            seal(to);
        }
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
        IntStream.range(0, byReceiver.size()).forEach(this::seal);
        List<Envelope> sealed = envelopes;
        envelopes = new ArrayList<>();
        return sealed;
    }

    private void seal(int receiver) {
        if (!byReceiver.get(receiver).isEmpty()) {
            envelopes.add(new Envelope(receiver, byReceiver.set(receiver, new ArrayList<>())));
        }
    }
}
