package dev.kith.engine.shard;

import dev.kith.engine.audit.Auditor;
import dev.kith.engine.audit.Misses;
import dev.kith.engine.graph.Ids;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.shard.Message.Answer;
import dev.kith.engine.shard.Message.Probe;
import dev.kith.engine.shard.Message.Purpose;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * The asking side of the shard protocol: probes the other shards for own nodes, and merges their answers. With one
 * shard, a search ends as soon as it starts.
 */
final class RemoteSearches implements Auditor.OtherShards {
    /** Probes in flight are bounded in number and in size; the rest wait here, as mere slots. */
    private static final int MOST_IN_FLIGHT = 4096;

    private static final long MOST_BYTES_IN_FLIGHT = 8 << 20;
    private static final int EPOCH_SHIFT = 39;

    private final Nodes nodes;
    private final NeighborLists lists;
    private final Outbox outbox;
    private final Journal journal;
    private final Workers workers;
    private final Int2ObjectLinkedOpenHashMap<Open> unsent = new Int2ObjectLinkedOpenHashMap<>();
    private final Int2ObjectOpenHashMap<Open> inFlight = new Int2ObjectOpenHashMap<>();
    private long bytesInFlight;
    private long nextTicket;
    private int watched;

    private static final class Open {
        final Purpose purpose;
        final IntConsumer onEnd;
        final boolean watched;
        long ticket;
        long bytes;

        /** A bit for each shard that has yet to answer. */
        long awaited;

        int missed;

        Open(Purpose purpose, boolean watched, IntConsumer onEnd) {
            this.purpose = purpose;
            this.watched = watched;
            this.onEnd = onEnd;
        }
    }

    RemoteSearches(Nodes nodes, Outbox outbox, Journal journal, Workers workers, long epoch) {
        this.nodes = nodes;
        this.lists = nodes.graph().lists();
        this.outbox = outbox;
        this.journal = journal;
        this.workers = workers;
        this.nextTicket = epoch << EPOCH_SHIFT;
    }

    /**
     * Searches the other shards for a node that is not being searched.
     *
     * @param watched whether {@link #hasWatched} counts this search
     */
    void start(int slot, Purpose purpose, boolean watched, Runnable onEnd) {
        start(slot, new Open(purpose, watched, missed -> onEnd.run()));
    }

    @Override
    public void audit(int slot, int missedHere, IntConsumer report) {
        Open audit = new Open(Purpose.AUDIT, true, report);
        audit.missed = missedHere;
        start(slot, audit);
    }

    private void start(int slot, Open search) {
        if (!hasOtherShards()) {
            search.onEnd.accept(search.missed);
            return;
        }
        unsent.put(slot, search);
        watched += search.watched ? 1 : 0;
        journal.mark(nodes.graph().ids().idOf(slot), search.purpose == Purpose.CHANGE);
    }

    /** Gives the slot's search up, if it has one. Its answers will be ignored. */
    void cancel(int slot) {
        Open search = unsent.containsKey(slot) ? unsent.remove(slot) : inFlight.remove(slot);
        if (search != null) {
            bytesInFlight -= search.bytes;
            watched -= search.watched ? 1 : 0;
        }
    }

    @Override
    public boolean areSearching(int slot) {
        return count() > 0 && (inFlight.containsKey(slot) || unsent.containsKey(slot));
    }

    boolean hasOtherShards() {
        return outbox.others() != 0;
    }

    int count() {
        return unsent.size() + inFlight.size();
    }

    /** Whether an audit or a slice of a recompute still waits for answers. */
    boolean hasWatched() {
        return watched > 0;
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
            Open search = unsent.removeFirst();
            Profile whole = nodes.profileOf(slot);
            Profile profile = new Profile(whole.values(), whole.labels(), Map.of());
            search.ticket = nextTicket++;
            search.awaited = outbox.others();
            search.bytes = profile.bytes();
            bytesInFlight += search.bytes;
            inFlight.put(slot, search);
            String id = nodes.graph().ids().idOf(slot);
            outbox.sendToOthers(new Probe(id, search.ticket, search.purpose, profile, lists.floor(slot)));
        }
    }

    /** Merges at once, since the sender's next message may take one of these candidates back. */
    void merge(int from, Answer answer) {
        int slot = nodes.ownSlotOf(answer.id());
        Open search = slot == Ids.NONE ? null : inFlight.get(slot);
        if (search == null || search.ticket != answer.ticket() || (search.awaited & 1L << from) == 0) {
            return;
        }
        float[] before = Misses.scoresOf(lists, slot);
        for (Neighbor candidate : answer.candidates()) {
            if ((float) candidate.similarity() >= lists.floor(slot)) {
                lists.offer(slot, nodes.claim(candidate.id()), (float) candidate.similarity());
            }
        }
        lists.commit(workers);
        lists.raiseFloor(slot, answer.floor());
        search.missed += Misses.between(before, Misses.scoresOf(lists, slot));
        search.awaited &= ~(1L << from);
        if (search.awaited == 0) {
            cancel(slot);
            lists.changed().set(slot);
            lists.ranShort().set(slot, lists.isShort(slot));
            search.onEnd.accept(search.missed);
        }
    }
}
