package dev.kith.engine.shard;

import dev.kith.engine.graph.Ids;
import dev.kith.engine.graph.ListState;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.report.Neighbor;
import java.util.List;
import java.util.function.Predicate;

/** Puts what a shard's driver had stored back into its graph, without a search. */
final class Restoration {
    private final Nodes nodes;
    private final Roles roles;
    private final NeighborLists lists;
    private final Workers workers;
    private final Predicate<String> belongsHere;
    private boolean underWay;

    Restoration(Nodes nodes, Workers workers, Predicate<String> belongsHere) {
        this.nodes = nodes;
        this.roles = nodes.graph().roles();
        this.lists = nodes.graph().lists();
        this.workers = workers;
        this.belongsHere = belongsHere;
    }

    boolean isUnderWay() {
        return underWay;
    }

    /** A resident that is no source had no list stored, and makes do with what it is offered from now on. */
    void profile(String id, Profile profile) {
        underWay = true;
        if (nodes.isMember(id, profile)) {
            nodes.put(id, profile, lists.sizes().capacity());
            int slot = nodes.ownSlotOf(id);
            if (roles.isSource(slot)) {
                lists.awaitSearch(slot);
            }
        }
    }

    /** The reserve is not stored, so a full list is known to be complete only down to its last entry. */
    void list(String id, List<Neighbor> neighbors) {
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
        lists.endSearch(
                owner, /* toBePublished= */ lists.size(owner) != neighbors.size() || neighbors.size() > lists.topK());
    }

    /**
     * The stored list may be of an older profile, or hold nodes that have gone, so it is searched from nothing. Only a
     * change is announced as one: that takes the node out of the other shards' lists, and not all may find it again.
     */
    void search(Outcome.OpenSearch search) {
        int slot = nodes.ownSlotOf(search.id());
        if (slot == Ids.NONE || !roles.isResident(slot)) {
            return;
        }
        if (search.changed() || lists.is(ListState.NEW, slot)) {
            lists.close(slot);
            lists.open(slot, lists.sizes().capacity());
            lists.awaitSearch(slot);
        } else {
            lists.discard(slot);
        }
    }

    void finish() {
        if (underWay) {
            underWay = false;
            nodes.search().values().prepare();
        }
    }
}
