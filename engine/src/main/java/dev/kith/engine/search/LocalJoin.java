package dev.kith.engine.search;

import dev.kith.engine.candidates.Indexes;
import dev.kith.engine.candidates.Pairs;
import dev.kith.engine.graph.Graph;
import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.parallel.Dice;
import dev.kith.engine.parallel.Workers;
import dev.kith.engine.settings.Descent;
import dev.kith.engine.settings.GraphSettings;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntFunction;

/**
 * Rounds of NN-Descent around some nodes. Workers first score a slice of the nodes while the lists stand still, and only
 * then make their offers, so the result is the same on any number of threads.
 */
final class LocalJoin {
    private static final int SLICE = 4096;

    private final Descent descent;
    private final NeighborLists lists;
    private final Pairs pairs;
    private final Indexes indexes;
    private final Workers workers;
    private final IntFunction<JoinCandidates> candidates;
    private final IntFunction<Offers> offers;
    private long roundSeed;

    LocalJoin(GraphSettings settings, Graph graph, Pairs pairs, Indexes indexes, Workers workers) {
        this.descent = settings.descent();
        this.lists = graph.lists();
        this.pairs = pairs;
        this.indexes = indexes;
        this.workers = workers;
        this.candidates = workers.each(() -> new JoinCandidates(descent, graph));
        this.offers = workers.each(Offers::new);
        this.roundSeed = ~settings.seed();
    }

    Rounds run(int[] nodes, int maxRounds) {
        return Rounds.run(descent, lists, nodes, maxRounds, this::round);
    }

    private long round(int[] nodes, boolean first) {
        roundSeed = Dice.roll(roundSeed, 0);
        for (int start = 0; start < nodes.length; start += SLICE) {
            int offset = start;
            workers.run(Math.min(SLICE, nodes.length - start), 32, (worker, from, to) -> {
                for (int i = offset + from; i < offset + to; i++) {
                    score(nodes[i], candidates.apply(worker).of(nodes[i], first, roundSeed), offers.apply(worker));
                }
            });
            workers.run(workers.count(), 1, (worker, maker, end) -> offers.apply(maker).make());
        }
        return lists.commit(workers);
    }

    private void score(int node, IntArrayList found, Offers good) {
        int[] slots = found.elements();
        int unscored = 0;
        for (int i = 0; i < found.size(); i++) {
            if (!indexes.hasCovered(node, slots[i])) {
                slots[unscored++] = slots[i];
            }
        }
        for (int i = 0; i < unscored; i++) {
            float score = pairs.score(node, slots[i]);
            if (score > 0) {
                good.add(node, slots[i], score);
            }
        }
        pairs.count(unscored);
    }

    /** Pairs that one worker has found good enough for either end. */
    private final class Offers {
        private final IntArrayList ends = new IntArrayList();
        private final FloatArrayList scores = new FloatArrayList();

        void add(int a, int b, float score) {
            ends.add(a);
            ends.add(b);
            scores.add(score);
        }

        void make() {
            for (int i = 0; i < scores.size(); i++) {
                pairs.offer(ends.getInt(2 * i), ends.getInt(2 * i + 1), scores.getFloat(i));
            }
            ends.clear();
            scores.clear();
        }
    }
}
