package dev.kith.engine.disk;

import dev.kith.engine.settings.PartitionOrder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Which partitions must be in memory together: an undirected graph with an edge for each two partitions that share
 * candidate pairs. After Chiluka, Kermarrec and Olivares's out-of-core KNN.
 */
public final class InteractionGraph {
    private final List<IntSet> partners = new ArrayList<>();

    /** Two partitions that are in memory together. */
    public record Visit(int pivot, int partner) {}

    /** Adds an edge between two partitions, numbered from 0. Repeats and self-loops add nothing. */
    public void connect(int a, int b) {
        if (a < 0 || b < 0) {
            throw new IllegalArgumentException("partitions are numbered from 0, not " + Math.min(a, b));
        }
        while (partners.size() <= Math.max(a, b)) {
            partners.add(new IntOpenHashSet(2));
        }
        if (a != b) {
            partners.get(a).add(b);
            partners.get(b).add(a);
        }
    }

    public long edgeCount() {
        return partners.stream().mapToLong(IntSet::size).sum() / 2;
    }

    /** Every edge once, in the given order. */
    public List<Visit> visits(PartitionOrder order) {
        IntComparator byNumber = Integer::compare;
        IntComparator byRisingDegree = byKeyThenNumber(degrees(1));
        IntComparator byFallingDegree = byKeyThenNumber(degrees(-1));
        return switch (order) {
            case SEQUENTIAL -> aroundPivots(byNumber, byNumber);
            case HIGH_LOW -> aroundPivots(byFallingDegree, byFallingDegree);
            case LOW_HIGH -> aroundPivots(byFallingDegree, byRisingDegree);
            case CHAINED -> chained(byRisingDegree);
        };
    }

    /** The loads plus unloads that an order needs with room for two partitions, from and back to an empty memory. */
    public long loadsAndUnloads(PartitionOrder order) {
        long loads = 0;
        Visit loaded = new Visit(-1, -1);
        for (Visit visit : visits(order)) {
            loads += loadsOf(visit.pivot(), loaded) + loadsOf(visit.partner(), loaded);
            loaded = visit;
        }
        return 2 * loads;
    }

    private static int loadsOf(int partition, Visit loaded) {
        return partition == loaded.pivot() || partition == loaded.partner() ? 0 : 1;
    }

    private List<Visit> aroundPivots(IntComparator pivotOrder, IntComparator partnerOrder) {
        List<Visit> visits = new ArrayList<>();
        boolean[] done = new boolean[partners.size()];
        for (int pivot : partitions(pivotOrder)) {
            for (int partner : openPartners(pivot, done, partnerOrder)) {
                visits.add(new Visit(pivot, partner));
            }
            done[pivot] = true;
        }
        return visits;
    }

    private List<Visit> chained(IntComparator startOrder) {
        List<Visit> visits = new ArrayList<>();
        boolean[] done = new boolean[partners.size()];
        int[] remaining = degrees(1);
        for (int start : partitions(startOrder)) {
            int pivot = start;
            while (remaining[pivot] > 0) {
                IntList open = openPartners(pivot, done, byKeyThenNumber(remaining));
                for (int partner : open) {
                    visits.add(new Visit(pivot, partner));
                    remaining[partner]--;
                }
                remaining[pivot] = 0;
                done[pivot] = true;
                pivot = open.getInt(open.size() - 1);
            }
        }
        return visits;
    }

    private IntList openPartners(int pivot, boolean[] done, IntComparator order) {
        IntList open = new IntArrayList(partners.get(pivot));
        open.removeIf(partner -> done[partner]);
        open.sort(order);
        return open;
    }

    private IntList partitions(IntComparator order) {
        IntList all = new IntArrayList(partners.size());
        for (int partition = 0; partition < partners.size(); partition++) {
            all.add(partition);
        }
        all.sort(order);
        return all;
    }

    private int[] degrees(int sign) {
        return partners.stream().mapToInt(others -> sign * others.size()).toArray();
    }

    private static IntComparator byKeyThenNumber(int[] keys) {
        return (a, b) -> keys[a] != keys[b] ? Integer.compare(keys[a], keys[b]) : Integer.compare(a, b);
    }
}
