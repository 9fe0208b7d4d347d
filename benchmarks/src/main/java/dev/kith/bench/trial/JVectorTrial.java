package dev.kith.bench.trial;

import dev.kith.bench.workload.VecsFile;
import dev.kith.engine.kind.vector.VectorMetric;
import io.github.jbellis.jvector.graph.GraphIndexBuilder;
import io.github.jbellis.jvector.graph.GraphSearcher;
import io.github.jbellis.jvector.graph.ImmutableGraphIndex;
import io.github.jbellis.jvector.graph.ListRandomAccessVectorValues;
import io.github.jbellis.jvector.graph.RandomAccessVectorValues;
import io.github.jbellis.jvector.graph.SearchResult;
import io.github.jbellis.jvector.graph.similarity.BuildScoreProvider;
import io.github.jbellis.jvector.graph.similarity.DefaultSearchScoreProvider;
import io.github.jbellis.jvector.util.Bits;
import io.github.jbellis.jvector.vector.VectorSimilarityFunction;
import io.github.jbellis.jvector.vector.VectorUtil;
import io.github.jbellis.jvector.vector.VectorizationProvider;
import io.github.jbellis.jvector.vector.types.VectorFloat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;

/**
 * JVector: builds an index in memory, then searches it for every node.
 *
 * <p>Settings: {@code simd} (panama or native), {@code M}, {@code beamWidth}, {@code alpha}, {@code refine} and
 * {@code rerankK}.
 */
public final class JVectorTrial {
    private static final float NEIGHBOR_OVERFLOW = 1.2f;

    private final Job job;
    private final RandomAccessVectorValues vectors;
    private final VectorSimilarityFunction similarity;
    private final ForkJoinPool pool;

    private JVectorTrial(Job job, RandomAccessVectorValues vectors) {
        this.job = job;
        this.vectors = vectors;
        // A dot product of unit vectors ranks as cosine does, and costs less.
        this.similarity = job.workload().metric() == VectorMetric.COSINE
                ? VectorSimilarityFunction.DOT_PRODUCT
                : VectorSimilarityFunction.EUCLIDEAN;
        this.pool = new ForkJoinPool(job.threads());
    }

    public static void main(String[] arguments) throws IOException {
        Job job = Job.parse(arguments);
        System.setProperty("jvector.vectorization_provider", job.text("simd", "panama"));
        VectorizationProvider provider = VectorizationProvider.getInstance();
        if (provider.getClass().getSimpleName().startsWith("Default")) {
            throw new IllegalStateException("JVector's SIMD is off, so the comparison would be unfair");
        }
        List<VectorFloat<?>> vectors = new ArrayList<>();
        for (float[] row : VecsFile.readFloats(job.workload().rows())) {
            vectors.add(provider.getVectorTypeSupport().createFloatVector(row));
        }
        JVectorTrial trial = new JVectorTrial(
                job, new ListRandomAccessVectorValues(vectors, job.workload().dimensions()));
        Meter meter = new Meter();
        VecsFile.write(Job.LISTS, meter.time(() -> trial.searchAll(trial.index())));
        meter.write();
    }

    @SuppressWarnings("deprecation") // the newer builder takes "refine" only through JMX
    private ImmutableGraphIndex index() {
        if (similarity == VectorSimilarityFunction.DOT_PRODUCT) {
            IntStream.range(0, vectors.size()).forEach(node -> VectorUtil.l2normalize(vectors.getVector(node)));
        }
        try (GraphIndexBuilder builder = new GraphIndexBuilder(
                BuildScoreProvider.randomAccessScoreProvider(vectors, similarity),
                vectors.dimension(),
                job.integer("M", 16),
                job.integer("beamWidth", 100),
                NEIGHBOR_OVERFLOW,
                (float) job.number("alpha", 1.2),
                /* addHierarchy= */ true,
                Boolean.parseBoolean(job.text("refine", "true")),
                pool,
                pool)) {
            return builder.build(vectors);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int[][] searchAll(ImmutableGraphIndex index) {
        int wanted = job.topK() + 1;
        int rerankK = job.integer("rerankK", wanted);
        ThreadLocal<GraphSearcher> searchers = ThreadLocal.withInitial(() -> new GraphSearcher(index));
        return pool.submit(() -> IntStream.range(0, vectors.size())
                        .parallel()
                        .mapToObj(
                                node -> DefaultSearchScoreProvider.exact(vectors.getVector(node), similarity, vectors))
                        .map(scores -> searchers.get().search(scores, wanted, rerankK, 0, 0, Bits.ALL))
                        .map(JVectorTrial::nodes)
                        .toArray(int[][]::new))
                .join();
    }

    private static int[] nodes(SearchResult result) {
        return Arrays.stream(result.getNodes()).mapToInt(found -> found.node).toArray();
    }
}
