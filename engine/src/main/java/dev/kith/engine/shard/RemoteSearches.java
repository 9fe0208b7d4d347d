package dev.kith.engine.shard;

import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.shard.Message.Answer;
import dev.kith.engine.shard.Message.Probe;
import dev.kith.engine.shard.Message.Purpose;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * The asking side of the shard protocol: probes the other shards for own nodes, and merges their answers. With one
 * shard, a search ends as soon as it starts.
 */
final class RemoteSearches {
    /** Probes in flight are bounded in number and in size; the rest wait here, as mere slots. */
    private static final int MOST_IN_FLIGHT = 4096;

    private static final long MOST_BYTES_IN_FLIGHT = 8 << 20;

    private final Nodes nodes;
    private final NeighborLists lists;
    private final Outbox outbox;
    private final NextOutcome outcome;
    private final Int2ObjectLinkedOpenHashMap<Unsent> unsent = new Int2ObjectLinkedOpenHashMap<>();
    private final Int2ObjectOpenHashMap<InFlight> inFlight = new Int2ObjectOpenHashMap<>();
    private final IntSet watched = new IntOpenHashSet();
    private long bytesInFlight;

    private record Unsent(Purpose purpose, Runnable onEnd) {}

    private record InFlight(Ticket ticket, long bytes, Runnable onEnd) {}

    RemoteSearches(Nodes nodes, Outbox outbox, NextOutcome outcome) {
        this.nodes = nodes;
        this.lists = nodes.graph().lists();
        this.outbox = outbox;
        this.outcome = outcome;
    }

    /**
     * Searches the other shards for a node that is not being searched.
     *
     * @param isWatched whether {@link #hasWatched} counts this search
     */
    void start(int slot, Purpose purpose, boolean isWatched, Runnable onEnd) {
        if (!hasOtherShards()) {
            onEnd.run();
            return;
        }
        unsent.put(slot, new Unsent(purpose, onEnd));
        if (isWatched) {
            watched.add(slot);
        }
        outcome.mark(nodes.graph().ids().idOf(slot), purpose);
    }

    /** Gives the slot's search up, if it has one. Its answers will be ignored. */
    void cancel(int slot) {
        unsent.remove(slot);
        watched.remove(slot);
        InFlight search = inFlight.remove(slot);
        bytesInFlight -= search == null ? 0 : search.bytes;
    }

    /** Whether the slot's list still waits for answers. */
    boolean areSearching(int slot) {
        return count() > 0 && (inFlight.containsKey(slot) || unsent.containsKey(slot));
    }

    boolean hasOtherShards() {
        return outbox.hasOthers();
    }

    int count() {
        return unsent.size() + inFlight.size();
    }

    /** Whether a slice of a recompute still waits for answers. */
    boolean hasWatched() {
        return !watched.isEmpty();
    }

    boolean hasUnsent() {
        return !unsent.isEmpty();
    }

    boolean canSend() {
        return hasUnsent() && inFlight.size() < MOST_IN_FLIGHT && bytesInFlight < MOST_BYTES_IN_FLIGHT;
    }

    void send() {
        while (canSend()) {
            int slot = unsent.firstIntKey();
            Unsent search = unsent.removeFirst();
            Profile profile = nodes.probeOf(slot);
            Ticket ticket = outbox.newTicket();
            InFlight sent = new InFlight(ticket, profile.bytes(), search.onEnd);
            bytesInFlight += sent.bytes;
            inFlight.put(slot, sent);
            String id = nodes.graph().ids().idOf(slot);
            outbox.sendToOthers(new Probe(id, ticket.number(), search.purpose, profile, lists.floor(slot)));
        }
    }

    void merge(int from, Answer answer) {
        int slot = nodes.ownSlotOf(answer.id());
        InFlight search = inFlight.get(slot);
        if (search == null || !search.ticket.takeAnswer(from, answer.ticket())) {
            return;
        }
        nodes.merge(slot, answer);
        if (search.ticket.isAnswered()) {
            cancel(slot);
            outcome.answered(slot);
            lists.endSearch(slot, /* toBePublished= */ true);
            search.onEnd.run();
        }
    }
}
