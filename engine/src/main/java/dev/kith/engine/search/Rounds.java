package dev.kith.engine.search;

import dev.kith.engine.graph.NeighborLists;
import dev.kith.engine.settings.Descent;

/** How many rounds of NN-Descent ran, and whether they stopped for lack of change. */
public record Rounds(int count, boolean converged) {
    /** An exact search does in one pass all that rounds could. */
    public static final Rounds EXACT = new Rounds(1, true);

    /** One round around some nodes. It commits, and returns how many entries it added. */
    public interface Round {
        long run(int[] nodes, boolean first);
    }

    /** Runs rounds around the nodes that still have something to try, until too little changes. */
    public static Rounds run(Descent descent, NeighborLists lists, int[] nodes, int maxRounds, Round join) {
        long entries = 0;
        for (int node : nodes) {
            entries += lists.capacity(node);
        }
        int[] active = nodes;
        for (int round = 1; round <= maxRounds; round++) {
            long changes = join.run(active, round == 1);
            if (changes <= descent.deltaThreshold() * entries) {
                return new Rounds(round, true);
            }
            active = JoinCandidates.worthJoining(lists, nodes);
        }
        return new Rounds(maxRounds, false);
    }
}
