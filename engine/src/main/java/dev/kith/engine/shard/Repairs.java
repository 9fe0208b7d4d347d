package dev.kith.engine.shard;

import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.recall.Auditor;
import dev.kith.engine.recall.BulkBuild;
import dev.kith.engine.recall.RecallControl;
import dev.kith.engine.recall.Sweep;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.search.Rounds;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;
import dev.kith.engine.shard.Message.Purpose;
import dev.kith.engine.slots.Slots;
import java.util.Arrays;
import java.util.BitSet;

/** Searches the lists that need it, here and then on the other shards: those of new profiles, and those that ran short. */
final class Repairs {
    private static final int REFILLS_PER_STEP = 4096;

    /** A bulk search comes upon a pair from either end, and a live one only from the newer. That takes more effort. */
    private static final double LIVE_OVER_BULK = 1.5;

    private final Nodes nodes;
    private final Roles roles;
    private final NeighborLists lists;
    private final RemoteSearches remote;
    private final Auditor auditor;
    private final RecallControl effort;
    private final BulkBuild bulk;
    private final Sweep catchUp;
    private final boolean indexed;
    private final BitSet unsearched = new BitSet();

    Repairs(GraphSettings settings, Nodes nodes, RemoteSearches remote, Auditor auditor, RecallControl effort) {
        this.nodes = nodes;
        this.roles = nodes.graph().roles();
        this.lists = nodes.graph().lists();
        this.remote = remote;
        this.auditor = auditor;
        this.effort = effort;
        this.bulk = new BulkBuild(settings, lists, nodes.search(), nodes.spread(), auditor, effort);
        this.catchUp = new Sweep(roles);
        this.indexed = settings.sampler() == Sampler.AUTO;
    }

    /** The residents whose lists are new. */
    BitSet unsearched() {
        return unsearched;
    }

    RecomputeStats searchInBulk() {
        int[] slots = takeUnsearched();
        RecomputeStats stats = bulk.run(slots);
        announce(slots, false);
        return stats;
    }

    /** Searches in bulk, and leaves the effort right for the live changes that follow. */
    void searchFlood() {
        searchInBulk();
        if (indexed && !remote.hasOtherShards()) {
            effort.scale(LIVE_OVER_BULK);
        }
    }

    /** While the graph is below its target, each new list has an old one searched again too. */
    void searchLive() {
        int[] slots = takeUnsearched();
        nodes.searchFor(slots, effort.get());
        announce(slots, true);
        if (auditor.isBelowTarget()) {
            refill(catchUp.take(slots.length), effort.get(), false);
            if (catchUp.isAtEnd()) {
                catchUp.rewind();
            }
        }
    }

    private int[] takeUnsearched() {
        int[] slots = Slots.of(unsearched);
        lists.changed().or(unsearched);
        unsearched.clear();
        return slots;
    }

    /** A bulk build has audited itself, but only as far as this shard goes. */
    private void announce(int[] slots, boolean live) {
        for (int slot : slots) {
            remote.start(slot, Purpose.CHANGE, false, () -> {
                if (live || remote.hasOtherShards()) {
                    auditor.searched(slot);
                }
            });
        }
    }

    void refillShortLists() {
        BitSet ranShort = lists.ranShort();
        int[] slots = ranShort.stream().limit(REFILLS_PER_STEP).toArray();
        if (slots.length > 0) {
            ranShort.clear(0, slots[slots.length - 1] + 1);
            refill(Arrays.stream(slots).filter(lists::isShort).toArray(), effort.get(), false);
        }
    }

    /** Leaves out the slots that are being searched: if they are short when that ends, they come back. */
    Rounds refill(int[] slots, int candidates, boolean watched) {
        int[] sources = Arrays.stream(slots)
                .filter(slot -> roles.isSource(slot) && !remote.areSearching(slot))
                .toArray();
        if (sources.length == 0) {
            return Rounds.EXACT;
        }
        Arrays.stream(sources).forEach(lists::lowerFloor);
        Rounds rounds = nodes.searchFor(sources, candidates);
        for (int slot : sources) {
            remote.start(slot, Purpose.REFILL, watched, () -> {});
        }
        return rounds;
    }
}
