package dev.kith.bench.recall;

import dev.kith.bench.workload.Cache;
import dev.kith.bench.workload.Scenario;
import dev.kith.bench.workload.VecsFile;
import dev.kith.bench.workload.Workload;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The true neighbors of a fixed random sample of a workload's nodes, once all its events are applied. */
public final class Truth {
    /** Gives a standard error of about 0.001 at a recall of 0.98. */
    public static final int SAMPLE = 2_000;

    private static final int BLOCK = 256;
    private static final double TIE_TOLERANCE = 1e-7;

    private record Scored(int node, double score) {}

    private final Scorer scorer;
    private final Scenario scenario;
    private final int topK;
    private final int[] rowOf;
    private final int[] sample;
    private final int[][] neighbors;

    /** Runs brute force, unless the cache has its result. */
    public Truth(Workload workload, int topK, Cache cache) throws IOException {
        this.scorer = Scorer.of(workload);
        this.scenario = workload.scenario();
        this.topK = topK;
        this.rowOf = scenario.finalRows(scorer.rowCount());
        int[] nodes = IntStream.range(0, rowOf.length)
                .filter(node -> rowOf[node] >= 0)
                .toArray();
        this.sample = Arrays.copyOf(IntArrays.shuffle(nodes, new Random(0)), Math.min(SAMPLE, nodes.length));
        String name = "truth-%s-%s-%s-top-%d-of-%d.ivecs"
                .formatted(Cache.fingerprint(workload.rows()), workload.metric(), scenario, topK, sample.length);
        this.neighbors = VecsFile.readInts(cache.file(name, draft -> VecsFile.write(draft, bruteForce())));
    }

    /**
     * Tie-aware recall: a listed neighbor counts when it scores as high as the true k-th. Pairs that score 0 are not
     * wanted.
     *
     * @param lists by node, best first; entries past the first k other nodes are ignored, as is a negative one
     */
    public double recall(int[][] lists) {
        long found = 0;
        long wanted = 0;
        for (int i = 0; i < sample.length; i++) {
            if (neighbors[i].length > 0) {
                wanted += neighbors[i].length;
                found += hits(sample[i], neighbors[i], lists[sample[i]]);
            }
        }
        return wanted == 0 ? 1 : (double) found / wanted;
    }

    /** The largest difference between a listed score and the formula's; infinite if a list has a forbidden node. */
    public double scoreError(int[][] lists, float[][] scores) {
        double worst = 0;
        for (int node : sample) {
            Scorer.Block block = scorer.block(rowOf[node]);
            for (int rank = 0; rank < lists[node].length; rank++) {
                int other = lists[node][rank];
                if (other == node || !mayBeListed(other)) {
                    return Double.POSITIVE_INFINITY;
                }
                worst = Math.max(worst, Math.abs(block.against(rowOf[other])[0] - scores[node][rank]));
            }
        }
        return worst;
    }

    private long hits(int node, int[] worstFirst, int[] list) {
        Scorer.Block block = scorer.block(rowOf[node]);
        double bar = block.against(rowOf[worstFirst[0]])[0] * (1 - TIE_TOLERANCE);
        return Arrays.stream(list)
                .filter(other -> other != node)
                .limit(topK)
                .distinct()
                .filter(other -> mayBeListed(other) && block.against(rowOf[other])[0] >= bar)
                .count();
    }

    private boolean mayBeListed(int node) {
        return node >= 0 && rowOf[node] >= 0 && scenario.isTarget(node);
    }

    /** Each sampled node's best k, worst first. */
    private int[][] bruteForce() {
        return IntStream.range(0, (sample.length + BLOCK - 1) / BLOCK)
                .parallel()
                .mapToObj(i -> Arrays.copyOfRange(sample, i * BLOCK, Math.min(sample.length, (i + 1) * BLOCK)))
                .flatMap(this::bestOf)
                .toArray(int[][]::new);
    }

    private Stream<int[]> bestOf(int[] nodes) {
        Scorer.Block block =
                scorer.block(Arrays.stream(nodes).map(node -> rowOf[node]).toArray());
        List<PriorityQueue<Scored>> best = Arrays.stream(nodes)
                .mapToObj(node -> new PriorityQueue<>(Comparator.comparingDouble(Scored::score)))
                .toList();
        double[] bars = new double[nodes.length];
        for (int other = 0; other < rowOf.length; other++) {
            if (!mayBeListed(other)) {
                continue;
            }
            double[] scores = block.against(rowOf[other]);
            for (int i = 0; i < nodes.length; i++) {
                if (scores[i] > bars[i] && other != nodes[i]) {
                    PriorityQueue<Scored> kept = best.get(i);
                    kept.add(new Scored(other, scores[i]));
                    if (kept.size() > topK) {
                        bars[i] = kept.remove().score();
                    }
                }
            }
        }
        return best.stream()
                .map(kept -> Stream.generate(kept::remove)
                        .limit(kept.size())
                        .mapToInt(Scored::node)
                        .toArray());
    }
}
