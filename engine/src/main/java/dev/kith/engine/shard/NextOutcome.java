package dev.kith.engine.shard;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.ListState;
import dev.kith.engine.graph.PublishedLists;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.shard.Outcome.Envelope;
import dev.kith.engine.shard.Outcome.ListUpdate;
import dev.kith.engine.shard.Outcome.OpenSearch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a shard still has to tell its driver. It hands that out in {@link Outcome}s, and crosses a change or a message
 * off only once every list that it touched is either published or marked as being searched.
 */
final class NextOutcome {
    private static final int LISTS_PER_OUTCOME = 4096;

    private final Graph graph;
    private final PublishedLists published;
    private final boolean publishes;
    private final boolean sharded;

    /** The slots whose search of other shards has ended since their list was last handed out. */
    private final BitSet answered = new BitSet();

    private final Deque<String> withdrawn = new ArrayDeque<>();
    private List<OpenSearch> newlyMarked = new ArrayList<>();
    private int joined;
    private long untilDue;
    private List<Message.Counts> pieces = List.of();
    private int scored;
    private int changesDone;
    private int batchesDone;
    private @Nullable RecomputeStats recompute;

    /** @param publishes false for a driver that stores nothing, and reads the lists when it wants them */
    NextOutcome(Graph graph, PublishedLists published, boolean publishes, boolean sharded) {
        this.graph = graph;
        this.published = published;
        this.publishes = publishes;
        this.sharded = sharded;
    }

    void mark(String id, Message.Purpose purpose) {
        if (publishes) {
            newlyMarked.add(new OpenSearch(id, purpose));
        }
    }

    void answered(int slot) {
        answered.set(slot);
    }

    /** Notes that the node has no list, whether or not it had one before a restart. */
    void withdraw(String id) {
        if (publishes) {
            withdrawn.add(id);
        }
    }

    void applied(int changes) {
        changesDone += changes;
    }

    void received() {
        batchesDone++;
    }

    void joined(int snapshot, long untilNext) {
        joined = snapshot;
        untilDue = untilNext;
    }

    /** Notes a whole snapshot, by which the lists are about to be scored. */
    void took(int snapshot, Supplier<List<Message.Counts>> whole) {
        scored = snapshot;
        pieces = publishes ? whole.get() : List.of();
    }

    void recomputed(RecomputeStats stats) {
        recompute = stats;
    }

    boolean isEmpty() {
        return unpublished() == 0 && changesDone == 0 && batchesDone == 0 && scored == 0 && recompute == null;
    }

    boolean hasLists() {
        return !withdrawn.isEmpty() || graph.lists().any(ListState.CHANGED);
    }

    int unpublished() {
        return withdrawn.size() + graph.lists().count(ListState.CHANGED);
    }

    /** The lists of sources that wait to be handed out. */
    int changedSources() {
        return graph.lists().count(ListState.CHANGED, graph.roles()::isSource);
    }

    boolean holdsRecompute() {
        return recompute != null;
    }

    /** @param searching the slots whose lists must wait: the end of their search flags them as changed again */
    Outcome take(List<Envelope> messages, IntPredicate searching) {
        List<OpenSearch> marks = newlyMarked;
        newlyMarked = new ArrayList<>();
        List<ListUpdate> lists = new ArrayList<>();
        List<String> unmarked = new ArrayList<>();
        boolean refilled = !graph.lists().any(ListState.SHORT);
        if (refilled) {
            collect(lists, unmarked, searching);
        }
        boolean done = refilled && !hasLists();
        Outcome.SnapshotNews snapshot = new Outcome.SnapshotNews(joined, untilDue, pieces, done ? scored : 0);
        joined = 0;
        pieces = List.of();
        if (!done) {
            return new Outcome(snapshot, marks, messages, lists, unmarked, 0, 0, null);
        }
        Outcome outcome = new Outcome(snapshot, marks, messages, lists, unmarked, changesDone, batchesDone, recompute);
        scored = 0;
        changesDone = 0;
        batchesDone = 0;
        recompute = null;
        return outcome;
    }

    private void collect(List<ListUpdate> lists, List<String> unmarked, IntPredicate searching) {
        if (!publishes) {
            graph.lists().takeAll(ListState.CHANGED);
            return;
        }
        while (!withdrawn.isEmpty() && lists.size() < LISTS_PER_OUTCOME) {
            String id = withdrawn.remove();
            lists.add(new ListUpdate(id, null));
            if (sharded && !searching.test(graph.ids().slotOf(id))) {
                unmarked.add(id);
            }
        }
        for (int slot : graph.lists().take(ListState.CHANGED, LISTS_PER_OUTCOME - lists.size())) {
            if (!searching.test(slot)) {
                String id = graph.ids().idOf(slot);
                if (graph.roles().isSource(slot)) {
                    lists.add(new ListUpdate(id, published.of(slot)));
                }
                if (answered.get(slot)) {
                    answered.clear(slot);
                    unmarked.add(id);
                }
            }
        }
    }
}
