package dev.kith.engine.graph;

import dev.kith.engine.query.Adjacency;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.ScoreDistribution;
import dev.kith.engine.slots.SortedInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** The lists as users see them: those of sources only, without the reserve, and with equal scores in order of id. */
public final class PublishedLists implements Adjacency {
    private final Ids ids;
    private final Roles roles;
    private final NeighborLists lists;
    private final IntPredicate own;

    /** By slot: its part in {@link #pairs}. */
    private final IntArrayList counted = new IntArrayList();

    private long pairs;

    public PublishedLists(Ids ids, Roles roles, NeighborLists lists, IntPredicate own) {
        this.ids = ids;
        this.roles = roles;
        this.lists = lists;
        this.own = own;
    }

    /** The {@code top-k} best of a slot's list. */
    public List<Neighbor> of(int slot) {
        return best(slot, lists.topK());
    }

    /** The best of a slot's list, reaching into the reserve if the limit does. */
    public List<Neighbor> best(int slot, int limit) {
        int size = lists.size(slot);
        float last = size <= limit ? 0 : lists.score(slot, limit - 1);
        int count = Math.min(size, limit);
        while (count < size && lists.score(slot, count) == last) {
            count++;
        }
        Neighbor[] best = new Neighbor[count];
        boolean ties = false;
        for (int rank = 0; rank < count; rank++) {
            best[rank] = Neighbor.of(ids.idOf(lists.neighbor(slot, rank)), lists.score(slot, rank));
            ties |= rank > 0 && lists.score(slot, rank) == lists.score(slot, rank - 1);
        }
        if (ties) {
            Arrays.sort(best, Neighbor.BEST_FIRST);
        }
        return List.of(count <= limit ? best : Arrays.copyOf(best, limit));
    }

    /** The sources that publish the slot, best first. */
    public List<Neighbor> listing(int slot) {
        List<Neighbor> listing = new ArrayList<>();
        forEachIn(
                slot,
                owner -> listing.add(Neighbor.of(ids.idOf(owner), lists.score(owner, lists.rankOf(owner, slot)))));
        listing.sort(Neighbor.BEST_FIRST);
        return listing;
    }

    /** Reads only the lists that changed since the last call. */
    public long pairCount() {
        counted.size(Math.max(counted.size(), lists.bound()));
        for (int slot : lists.takeAll(ListState.RESIZED)) {
            pairs += length(slot) - counted.set(slot, length(slot));
        }
        return pairs;
    }

    public ScoreDistribution distribution() {
        ScoreDistribution.Builder scores = new ScoreDistribution.Builder();
        for (int slot = 0; slot < ids.bound(); slot++) {
            for (int rank = 0; rank < length(slot); rank++) {
                scores.add(lists.score(slot, rank));
            }
        }
        return scores.build();
    }

    private int length(int slot) {
        return roles.isSource(slot) ? Math.min(lists.size(slot), lists.topK()) : 0;
    }

    @Override
    public int bound() {
        return ids.bound();
    }

    @Override
    public int numberOf(String id) {
        return ids.slotOf(id);
    }

    @Override
    public String idOf(int node) {
        return ids.idOf(node);
    }

    @Override
    public boolean isOwn(int node) {
        return own.test(node);
    }

    @Override
    public void forEachOut(int node, IntConsumer visitor) {
        int length = length(node);
        if (length > 0 && tiesWithReserve(node)) {
            of(node).forEach(neighbor -> visitor.accept(ids.slotOf(neighbor.id())));
            return;
        }
        for (int rank = 0; rank < length; rank++) {
            visitor.accept(lists.neighbor(node, rank));
        }
    }

    @Override
    public void forEachIn(int node, IntConsumer visitor) {
        int[] owners = lists.listers(node);
        for (int i = 0; i < SortedInts.size(owners); i++) {
            int owner = SortedInts.get(owners, i);
            if (roles.isSource(owner) && publishes(owner, node)) {
                visitor.accept(owner);
            }
        }
    }

    private boolean publishes(int owner, int slot) {
        int rank = lists.rankOf(owner, slot);
        if (lists.score(owner, rank) != lists.lastPublishedScore(owner) || !tiesWithReserve(owner)) {
            return rank < lists.topK();
        }
        String id = ids.idOf(slot);
        return of(owner).stream().anyMatch(neighbor -> neighbor.id().equals(id));
    }

    /** Whether ids, and not ranks, decide where the published part ends. */
    private boolean tiesWithReserve(int slot) {
        return lists.size(slot) > lists.topK() && lists.score(slot, lists.topK()) == lists.lastPublishedScore(slot);
    }
}
