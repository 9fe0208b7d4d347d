package dev.kith.engine.shard;

import dev.kith.engine.graph.Ids;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.recall.RecallControl;
import dev.kith.engine.shard.Message.Answer;
import dev.kith.engine.shard.Message.Probe;
import dev.kith.engine.shard.Message.Purpose;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The answering side of the shard protocol. It reads messages strictly in order; the probes among them become visitors,
 * which are searched together, by the same code as the shard's own nodes.
 */
final class Answers {
    private static final int MESSAGES_PER_STEP = 8192;

    private final Nodes nodes;
    private final NeighborLists lists;
    private final RemoteSearches searches;
    private final ListAudits audits;
    private final Outbox outbox;
    private final NextOutcome outcome;
    private final RecallControl control;
    private final Snapshots snapshots;
    private final Deque<Batch> batches = new ArrayDeque<>();

    /** By slot. Only a node's latest probe needs an answer: its owner has given up the earlier ones. */
    private final Int2ObjectLinkedOpenHashMap<Visit> visits = new Int2ObjectLinkedOpenHashMap<>();

    private long waiting;

    private record Batch(int from, List<Message> messages) {}

    private record Visit(int from, Probe probe) {}

    Answers(
            Nodes nodes,
            RemoteSearches searches,
            ListAudits audits,
            Outbox outbox,
            NextOutcome outcome,
            RecallControl control,
            Snapshots snapshots) {
        this.nodes = nodes;
        this.lists = nodes.graph().lists();
        this.searches = searches;
        this.audits = audits;
        this.outbox = outbox;
        this.outcome = outcome;
        this.control = control;
        this.snapshots = snapshots;
    }

    void add(int from, List<Message> messages) {
        batches.add(new Batch(from, messages));
        waiting += messages.size();
    }

    boolean isEmpty() {
        return batches.isEmpty();
    }

    long size() {
        return waiting;
    }

    void process() {
        for (int read = 0; read < MESSAGES_PER_STEP && !batches.isEmpty(); ) {
            Batch batch = batches.remove();
            batch.messages.forEach(message -> read(batch.from, message));
            read += batch.messages.size();
            waiting -= batch.messages.size();
            outcome.received();
        }
        if (!visits.isEmpty()) {
            answer();
        }
        audits.answer();
        audits.judge();
        nodes.releaseRemoteNodes();
    }

    private void read(int from, Message message) {
        if (message instanceof Answer answer) {
            if (!audits.merge(from, answer)) {
                searches.merge(from, answer);
            }
        } else if (message instanceof Probe probe && probe.purpose() == Purpose.AUDIT) {
            audits.ask(from, probe);
        } else if (message instanceof Probe probe) {
            int slot = nodes.claim(probe.id());
            if (probe.purpose() == Purpose.CHANGE) {
                lists.detach(slot);
            }
            visits.put(slot, new Visit(from, probe));
        } else if (message instanceof Message.Counts piece) {
            snapshots.take(piece);
        } else {
            int slot = nodes.graph().ids().slotOf(message.id());
            if (slot != Ids.NONE) {
                lists.detach(slot);
                visits.remove(slot);
                nodes.graph().ids().release(slot);
            }
        }
    }

    private void answer() {
        int[] visitors = visits.keySet().toIntArray();
        for (int visitor : visitors) {
            Probe probe = visits.get(visitor).probe;
            nodes.visit(
                    visitor,
                    nodes.admit(probe.profile()),
                    nodes.isTarget(probe.id(), probe.profile()),
                    probe.floor(),
                    lists.sizes().capacity());
        }
        nodes.search().run(visitors, control.effort());
        for (int visitor : visitors) {
            Visit visit = visits.remove(visitor);
            outbox.send(visit.from, nodes.answer(visit.probe, visitor));
            nodes.vacate(visitor);
        }
    }
}
