package dev.kith.engine.shard;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.ListState;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.SlotSet;
import dev.kith.engine.recall.Auditor;
import dev.kith.engine.recall.BulkBuild;
import dev.kith.engine.recall.RecallControl;
import dev.kith.engine.recall.Recompute;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.search.Rounds;
import dev.kith.engine.search.Search;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Message.Purpose;
import dev.kith.engine.slots.Slots;
import java.util.Arrays;

/**
 * Searches the lists that need it, here and then on the other shards: those that are new, those that ran short, and all
 * of them in a recompute.
 */
final class Repairs {
    private static final int REFILLS_PER_STEP = 4096;

    private final GraphSettings settings;
    private final Graph graph;
    private final NeighborLists lists;
    private final Search search;
    private final RemoteSearches remote;
    private final Auditor auditor;
    private final RecallControl control;

    /** Counts the old lists that were searched again, which take turns. */
    private long turn;

    private boolean watchesNew;

    Repairs(GraphSettings settings, Nodes nodes, RemoteSearches remote, Auditor auditor, RecallControl control) {
        this.settings = settings;
        this.graph = nodes.graph();
        this.lists = graph.lists();
        this.search = nodes.search();
        this.remote = remote;
        this.auditor = auditor;
        this.control = control;
    }

    /** A bulk build has audited itself, but only as far as this shard goes. */
    RecomputeStats searchInBulk() {
        int[] slots = lists.takeAll(ListState.NEW);
        RecomputeStats stats = new BulkBuild(settings, graph, search, auditor, control, slots).run();
        if (remote.hasOtherShards()) {
            announce(slots);
        }
        return stats;
    }

    /** While the graph is below its target, each new list has an old one searched again too. */
    void searchLive() {
        int[] slots = lists.takeAll(ListState.NEW);
        search.run(slots, control.effort());
        announce(slots);
        if (auditor.isBelowTarget()) {
            SlotSet sources = graph.roles().sources();
            int[] old = new int[Math.min(slots.length, sources.size())];
            Arrays.setAll(old, i -> sources.get((int) (turn++ % sources.size())));
            refill(old, control.effort(), false);
        }
    }

    private void announce(int[] slots) {
        for (int slot : slots) {
            remote.start(slot, Purpose.CHANGE, watchesNew, () -> auditor.searched(slot));
        }
        watchesNew = false;
    }

    /** Has a recompute wait until the other shards have answered for the lists that are new now. */
    void watchNewLists() {
        watchesNew = true;
    }

    void refillShortLists() {
        refill(Slots.where(lists.take(ListState.SHORT, REFILLS_PER_STEP), lists::isShort), control.effort(), false);
    }

    Recompute newRecompute() {
        return new Recompute(graph, search, auditor, control, (slots, effort) -> refill(slots, effort, true));
    }

    /** Leaves out the slots that are being searched: if they are short when that ends, they come back. */
    private Rounds refill(int[] slots, int effort, boolean watched) {
        int[] sources = Slots.where(slots, slot -> graph.roles().isSource(slot) && !remote.areSearching(slot));
        if (sources.length == 0) {
            return Rounds.EXACT;
        }
        Arrays.stream(sources).forEach(lists::lowerFloor);
        Rounds rounds = search.run(sources, effort);
        for (int slot : sources) {
            remote.start(slot, Purpose.REFILL, watched, () -> {});
        }
        return rounds;
    }
}
