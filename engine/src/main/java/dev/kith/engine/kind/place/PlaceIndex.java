package dev.kith.engine.kind.place;

import dev.kith.engine.kind.CandidateIndex;
import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.kind.PairBatch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Places: a tree of {@link Region}s. A {@link SectorScan} of it is exact. Beside other properties, a search also takes
 * the nearest leaves, as far as the effort says.
 */
final class PlaceIndex implements CandidateIndex {
    private final PlaceColumn places;
    private final IndexContext context;
    private final IntFunction<PairBatch> batches;
    private final IntFunction<SectorScan> scans;
    private final Region tree;

    /** The tree of the targets, or null if that is this one. */
    private final @Nullable Region targets;

    private record Nearby(Region region, double squaredChord) {}

    /** @param ofTargets the index of the targets, or null if this is it */
    PlaceIndex(PlaceColumn places, @Nullable PlaceIndex ofTargets, IndexContext context) {
        this.places = places;
        this.context = context;
        this.batches = context.workers().each(context.pairs()::newBatch);
        this.scans = context.workers().each(() -> new SectorScan(places));
        this.tree = new Region(places);
        this.targets = ofTargets == null ? null : ofTargets.tree;
    }

    @Override
    public void add(int[] slots) {
        tree.add(slots.clone(), 0, slots.length);
    }

    @Override
    public void remove(int slot) {
        tree.remove(slot);
    }

    @Override
    public boolean search(int[] queries, int effort) {
        int[] ordered = queries.clone();
        tree.order(ordered, 0, ordered.length);
        context.workers().run(tree.size() == 0 ? 0 : ordered.length, 32, (worker, from, to) -> {
            PairBatch batch = batches.apply(worker);
            IntArrayList candidates = new IntArrayList();
            for (int i = from; i < to; i++) {
                int query = ordered[i];
                candidates.clear();
                find(query, effort, scans.apply(worker), candidates);
                candidates.forEach(candidate -> batch.consider(query, candidate));
                batch.offer();
                context.pairs().count(candidates.size());
            }
        });
        return true;
    }

    private void find(int query, int effort, SectorScan scan, IntArrayList candidates) {
        scan.measure(query, context.pairs().capacity(query), targets == null ? tree : targets);
        if (targets == null) {
            scan.forEachTarget(candidates::add);
        } else {
            scan.forEachIn(tree, candidates::add);
        }
        if (!context.single()) {
            addNearest(query, effort, candidates);
        }
    }

    /** Takes whole leaves, nearest first, but of a pile no more than is wanted: those next to the query by slot. */
    private void addNearest(int query, int effort, IntArrayList candidates) {
        Place at = places.place(query);
        Queue<Nearby> open = new PriorityQueue<>(Comparator.comparingDouble(Nearby::squaredChord));
        open.add(new Nearby(tree, 0));
        for (int wanted = effort; wanted > 0 && !open.isEmpty(); ) {
            Region region = open.remove().region();
            Region.Halves halves = region.halves();
            if (halves != null) {
                open.add(new Nearby(halves.below(), halves.below().squaredChord(at)));
                open.add(new Nearby(halves.above(), halves.above().squaredChord(at)));
            } else {
                int taken = region.isPile() ? Math.min(wanted, region.size()) : region.size();
                int first = Math.max(0, Math.min(region.size() - taken, region.membersBefore(query) - taken / 2));
                for (int i = first; i < first + taken; i++) {
                    candidates.add(region.member(i));
                }
                wanted -= taken;
            }
        }
    }
}
