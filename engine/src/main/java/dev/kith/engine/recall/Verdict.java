package dev.kith.engine.recall;

import dev.kith.engine.graph.NeighborLists;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.floats.FloatComparators;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;

/**
 * What the audit of one list found.
 *
 * @param missed how many of the {@code expected} neighbors the list does not have, or has with a wrong score
 * @param wrong whether it has an entry that no search would give it: a wrong score, or a node that is gone
 */
public record Verdict(int missed, int expected, boolean wrong) {
    /** Two roundings of one score, as on processors with different SIMD widths, differ by less. */
    private static final float ROUNDING = 2e-6f;

    /** Compares scores, best first. A neighbor as good as the last true one counts as found. */
    static Verdict of(float[] found, float[] truth) {
        int matched = 0;
        while (matched < Math.min(found.length, truth.length) && found[matched] >= truth[truth.length - 1]) {
            matched++;
        }
        return new Verdict(truth.length - matched, truth.length, false);
    }

    /** One list's audit from its start to its verdict. With several shards, the list may change in between. */
    public static final class Pending {
        private final NeighborLists lists;
        private final int slot;
        private final Int2DoubleMap atStart = new Int2DoubleOpenHashMap();

        public Pending(NeighborLists lists, int slot) {
            this.lists = lists;
            this.slot = slot;
            for (int rank = 0; rank < published(); rank++) {
                atStart.put(lists.neighbor(slot, rank), lists.score(slot, rank));
            }
        }

        /** Lower scores can neither improve the list nor confirm it. */
        public float floor() {
            return published() < lists.topK() ? 0 : lists.score(slot, lists.topK() - 1) - 2 * ROUNDING;
        }

        /** Compares the list with the one that brute force gave a copy of its node. */
        public Verdict against(int copy) {
            FloatArrayList found = new FloatArrayList();
            for (int rank = 0; rank < published(); rank++) {
                if (isCredible(rank, copy)) {
                    found.add(lists.score(slot, rank));
                }
            }
            FloatArrayList best = new FloatArrayList(found);
            for (int rank = 0; rank < lists.size(copy); rank++) {
                int neighbor = lists.neighbor(copy, rank);
                int listedAt = lists.rankOf(/* owner= */ slot, /* slot= */ neighbor);
                if (neighbor != slot && (listedAt < 0 || listedAt >= published() || !isCredible(listedAt, copy))) {
                    best.add(lists.score(copy, rank));
                }
            }
            best.sort(FloatComparators.OPPOSITE_COMPARATOR);
            best.size(Math.min(best.size(), lists.topK()));
            int expected = Math.max(best.size(), published());
            int missed = of(found.toFloatArray(), best.toFloatArray()).missed() + expected - best.size();
            return new Verdict(missed, expected, found.size() < published());
        }

        /** The copy cannot know of an entry that came after it was searched, nor of all those at its floor. */
        private boolean isCredible(int rank, int copy) {
            int neighbor = lists.neighbor(slot, rank);
            float score = lists.score(slot, rank);
            int trueRank = lists.rankOf(copy, neighbor);
            if (trueRank >= 0) {
                return Math.abs(score - lists.score(copy, trueRank)) <= ROUNDING;
            }
            return score <= lists.floor(copy) + ROUNDING || atStart.get(neighbor) != score;
        }

        private int published() {
            return Math.min(lists.size(slot), lists.topK());
        }
    }
}
