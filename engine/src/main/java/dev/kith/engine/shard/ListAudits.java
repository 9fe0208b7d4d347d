package dev.kith.engine.shard;

import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.recall.Auditor;
import dev.kith.engine.recall.Verdict;
import dev.kith.engine.shard.Message.Answer;
import dev.kith.engine.shard.Message.Probe;
import dev.kith.engine.shard.Message.Purpose;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Compares lists with brute force. Each audit searches for a copy of its node, here and on the other shards, so it takes
 * nothing in the list on trust. The copy is no target, so an audit changes no list, and a crash may simply lose it. Only
 * a list with a wrong entry is searched again.
 */
final class ListAudits implements Auditor.Audits {
    /** The copies' profiles are in memory together, and travel together. */
    private static final long MOST_BYTES = 8 << 20;

    private final Nodes nodes;
    private final Roles roles;
    private final NeighborLists lists;
    private final RemoteSearches searches;
    private final Outbox outbox;

    /** By the audited slot. */
    private final Int2ObjectLinkedOpenHashMap<Open> open = new Int2ObjectLinkedOpenHashMap<>();

    private final List<Question> questions = new ArrayList<>();

    /** The copy keeps its list until the verdict, so that a node that changes meanwhile leaves it as any other. */
    private record Open(int copy, Verdict.Pending pending, Ticket ticket, Consumer<Verdict> taker) {}

    private record Question(int from, Probe probe) {}

    ListAudits(Nodes nodes, RemoteSearches searches, Outbox outbox) {
        this.nodes = nodes;
        this.roles = nodes.graph().roles();
        this.lists = nodes.graph().lists();
        this.searches = searches;
        this.outbox = outbox;
    }

    @Override
    public void start(int[] slots, IntFunction<Consumer<Verdict>> takers) {
        IntArrayList copies = new IntArrayList();
        long bytes = 0;
        for (int i = 0; i < slots.length && bytes < MOST_BYTES; i++) {
            int slot = slots[i];
            if (isFinished(slot) && !open.containsKey(slot)) {
                Profile profile = nodes.probeOf(slot);
                Verdict.Pending pending = new Verdict.Pending(lists, slot);
                Open audit = new Open(copyOf(profile, pending.floor()), pending, outbox.newTicket(), takers.apply(i));
                open.put(slot, audit);
                copies.add(audit.copy);
                bytes += profile.bytes();
                String id = nodes.graph().ids().idOf(slot);
                outbox.sendToOthers(new Probe(id, audit.ticket.number(), Purpose.AUDIT, profile, pending.floor()));
            }
        }
        searchExactly(copies.toIntArray());
        copies.forEach(nodes::dropValues);
        judge();
    }

    @Override
    public boolean areOpen() {
        return !open.isEmpty();
    }

    /** Returns whether the answer was to an audit. */
    boolean merge(int from, Answer answer) {
        Open audit = open.get(nodes.ownSlotOf(answer.id()));
        boolean isAwaited = audit != null && audit.ticket.takeAnswer(from, answer.ticket());
        if (isAwaited) {
            nodes.merge(audit.copy, answer);
        }
        return isAwaited;
    }

    /** Ends the audits that have all their answers. The changes that came before those must be in the lists. */
    void judge() {
        for (int slot : open.keySet().toIntArray()) {
            Open audit = open.get(slot);
            if (audit.ticket.isAnswered()) {
                if (isFinished(slot)) {
                    Verdict verdict = audit.pending.against(audit.copy);
                    audit.taker.accept(verdict);
                    if (verdict.wrong()) {
                        lists.discard(slot);
                    }
                }
                cancel(slot);
            }
        }
    }

    /** Gives the slot's audit up, if it has one. */
    void cancel(int slot) {
        Open audit = open.remove(slot);
        if (audit != null) {
            lists.close(audit.copy);
            nodes.graph().ids().release(audit.copy);
        }
    }

    /** Notes another shard's audit, for {@link #answer}. */
    void ask(int from, Probe probe) {
        questions.add(new Question(from, probe));
    }

    void answer() {
        int[] copies = questions.stream()
                .mapToInt(question -> copyOf(question.probe.profile(), question.probe.floor()))
                .toArray();
        searchExactly(copies);
        for (int i = 0; i < copies.length; i++) {
            outbox.send(questions.get(i).from, nodes.answer(questions.get(i).probe, copies[i]));
            nodes.vacate(copies[i]);
            nodes.graph().ids().release(copies[i]);
        }
        questions.clear();
    }

    private boolean isFinished(int slot) {
        return roles.isSource(slot) && !searches.areSearching(slot) && !lists.isShort(slot);
    }

    /** Its list has one more place, which the node itself may take. */
    private int copyOf(Profile profile, float floor) {
        int copy = nodes.claimUnnamed();
        nodes.visit(copy, nodes.admit(profile), false, floor, lists.topK() + 1);
        return copy;
    }

    /** One search for all, because it mostly waits for the shard's values to pass through the cache. */
    private void searchExactly(int[] copies) {
        if (copies.length > 0) {
            nodes.search().complete(copies);
            nodes.search().values().finish();
        }
    }
}
