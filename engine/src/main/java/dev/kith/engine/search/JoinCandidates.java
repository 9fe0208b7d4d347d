package dev.kith.engine.search;

import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.graph.Roles;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.settings.Descent;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.slots.SortedInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * One worker's way to list a node's candidates in a round of NN-Descent (Dong, Charikar and Li, 2011): a neighbor's
 * neighbor is likely to be a neighbor too.
 *
 * <p>The node's neighbors and reverse neighbors are its <em>bridges</em>. After the first round only fresh edges lead to
 * a bridge, since the others were crossed before. It only reads the lists.
 */
public final class JoinCandidates {
    private final NeighborLists lists;
    private final Roles roles;
    private final int depth;
    private final int width;
    private final int randomJoins;
    private final IntArrayList bridges = new IntArrayList();

    /** By slot: the last call that met it. */
    private int[] metIn = {};

    private int call;
    private final int[] met;
    private int metCount;

    @SuppressWarnings("UnusedVariable") // keeps the JIT from dropping the reads
    private long fetched;

    public JoinCandidates(GraphSettings settings, Graph graph) {
        Descent descent = settings.descent();
        this.lists = graph.lists();
        this.roles = graph.roles();
        this.depth = lists.sizes().joinDepth();
        this.width = Math.max(1, (int) Math.ceil(descent.sampleRate() * depth));
        this.randomJoins = descent.randomJoins();
        this.met = new int[2 * width * (1 + depth + width) + randomJoins + 1];
    }

    /** Residents that the node does not list, each once. The list is good until the next call. */
    public IntArrayList of(int node, boolean firstRound, long roundSeed) {
        long seed = Dice.roll(roundSeed, node);
        begin(node);
        findBridges(node, firstRound, seed);
        fetch(bridges.elements(), 0, bridges.size());
        for (int i = 0; i < bridges.size(); i++) {
            cross(bridges.getInt(i), seed);
        }
        for (int i = 0; i < randomJoins && roles.targets().size() > 0; i++) {
            meet(roles.targets().draw(roundSeed, i));
        }
        return IntArrayList.wrap(met, roles.keepResidents(met, metCount));
    }

    /** Brings the slots' lists and reverse lists into cache, with all the waits for memory overlapping. */
    void fetch(int[] slots, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            int[] listers = lists.listers(slots[i]);
            sum += lists.fetch(slots[i]) + listers[0] + listers[listers.length - 1];
        }
        fetched = sum;
    }

    private void begin(int node) {
        if (metIn.length < lists.bound() || call == Integer.MAX_VALUE) {
            metIn = new int[lists.bound()];
            call = 0;
        }
        call++;
        metCount = 0;
        bridges.clear();
        metIn[node] = call;
        for (int rank = 0; rank < lists.size(node); rank++) {
            metIn[lists.neighbor(node, rank)] = call;
        }
    }

    private void findBridges(int node, boolean firstRound, long seed) {
        for (int rank = 0; rank < lists.size(node) && bridges.size() < width; rank++) {
            if (firstRound || lists.isFresh(node, rank)) {
                bridges.add(lists.neighbor(node, rank));
            }
        }
        int[] listers = lists.listers(node);
        int count = SortedInts.size(listers);
        int limit = bridges.size() + width;
        int at = count <= width ? 0 : Dice.below(count, seed, node);
        for (int i = 0; i < Math.min(count, 2 * depth) && bridges.size() < limit; i++) {
            int lister = SortedInts.get(listers, at);
            at = at + 1 == count ? 0 : at + 1;
            if (metIn[lister] != call && (firstRound || lists.isFresh(lister, lists.rankOf(lister, node)))) {
                bridges.add(lister);
                meet(lister);
            }
        }
    }

    private void cross(int bridge, long seed) {
        int size = Math.min(lists.size(bridge), depth);
        for (int rank = 0; rank < size; rank++) {
            meet(lists.neighbor(bridge, rank));
        }
        int[] listers = lists.listers(bridge);
        int count = SortedInts.size(listers);
        int at = count <= width ? 0 : Dice.below(count, seed, bridge);
        for (int i = Math.min(count, width); i > 0; i--) {
            meet(SortedInts.get(listers, at));
            at = at + 1 == count ? 0 : at + 1;
        }
    }

    /** Without a branch, since none of its outcomes can be predicted. */
    private void meet(int slot) {
        met[metCount] = slot;
        metCount += (metIn[slot] - call) >>> 31;
        metIn[slot] = call;
    }
}
