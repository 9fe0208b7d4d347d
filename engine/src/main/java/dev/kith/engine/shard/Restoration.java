package dev.kith.engine.shard;

import dev.kith.engine.graph.Ids;
import dev.kith.engine.graph.ListState;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.recall.Auditor;
import dev.kith.engine.recall.RecallControl;
import dev.kith.engine.report.Neighbor;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts what a shard's driver had stored back into its graph, without a search: the snapshot, the profiles, then the rest. */
public final class Restoration {
    private final Nodes nodes;
    private final Roles roles;
    private final NeighborLists lists;
    private final Workers workers;
    private final RecallControl control;
    private final Auditor auditor;
    private final Snapshots snapshots;
    private final Predicate<String> belongsHere;
    private boolean underWay;

    Restoration(
            Nodes nodes,
            Workers workers,
            RecallControl control,
            Auditor auditor,
            Snapshots snapshots,
            Predicate<String> belongsHere) {
        this.nodes = nodes;
        this.roles = nodes.graph().roles();
        this.lists = nodes.graph().lists();
        this.workers = workers;
        this.control = control;
        this.auditor = auditor;
        this.snapshots = snapshots;
        this.belongsHere = belongsHere;
    }

    boolean isUnderWay() {
        return underWay;
    }

    /** Takes the pieces of the snapshot that was scored last. */
    public void snapshot(SnapshotProgress progress, List<Message.Counts> pieces) {
        snapshots.restore(progress, pieces);
    }

    /**
     * A source that gets no {@link #list} is searched in the first steps. A target that is no source had no list stored,
     * and makes do with what it is offered from now on.
     */
    public void profile(String id, Profile profile) {
        underWay = true;
        if (nodes.isMember(id, profile)) {
            nodes.put(id, profile, lists.sizes().capacity());
            int slot = nodes.ownSlotOf(id);
            if (roles.isSource(slot)) {
                lists.awaitSearch(slot);
            }
        }
    }

    /**
     * Entries for nodes that were not restored are dropped and refilled. The reserve is not stored, so a full list is
     * known to be complete only down to its last entry.
     */
    public void list(String id, List<Neighbor> neighbors) {
        int owner = nodes.ownSlotOf(id);
        if (owner == Ids.NONE || !roles.isSource(owner) || !lists.is(ListState.NEW, owner)) {
            return;
        }
        for (Neighbor neighbor : neighbors) {
            boolean isOwn = belongsHere.test(neighbor.id());
            int slot = isOwn ? nodes.ownSlotOf(neighbor.id()) : nodes.claim(neighbor.id());
            if (!isOwn || (slot != Ids.NONE && roles.isTarget(slot))) {
                lists.offer(owner, slot, (float) neighbor.similarity());
            }
        }
        lists.commit(workers);
        if (neighbors.size() >= lists.topK()) {
            lists.raiseFloor(owner, (float) neighbors.get(neighbors.size() - 1).similarity());
        }
        lists.endSearch(owner, /* toBePublished= */ !nodes.published().of(owner).equals(neighbors));
    }

    /**
     * The stored list may be of an older profile, or hold nodes that have gone, so it is searched from nothing. Only a
     * change is announced as one: that takes the node out of the other shards' lists, and not all may find it again.
     */
    public void search(Outcome.OpenSearch search) {
        int slot = nodes.ownSlotOf(search.id());
        if (slot == Ids.NONE || !roles.isResident(slot)) {
            return;
        }
        if (search.purpose() == Message.Purpose.CHANGE || lists.is(ListState.NEW, slot)) {
            lists.reopen(slot);
        } else {
            lists.discard(slot);
        }
    }

    /** Carries the effort and the recall estimate over. An effort of 0 is unknown. */
    public void audit(int effort, @Nullable Double estimatedRecall, long auditedAt) {
        if (effort > 0) {
            control.setEffort(effort);
        }
        auditor.restore(estimatedRecall, auditedAt);
    }

    /** Indexes what was restored, which the first step would do otherwise. It takes as long as a large step. */
    public void finish() {
        if (underWay) {
            underWay = false;
            nodes.search().values().prepare();
        }
    }
}
