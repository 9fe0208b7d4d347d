package dev.kith.bench.gds;

import dev.kith.bench.trial.Job;
import dev.kith.bench.trial.Meter;
import dev.kith.bench.workload.VecsFile;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.Graph;
import org.neo4j.gds.api.IdMap;
import org.neo4j.gds.api.properties.nodes.FloatArrayNodePropertyValues;
import org.neo4j.gds.api.properties.nodes.LongArrayNodePropertyValues;
import org.neo4j.gds.core.concurrency.Concurrency;
import org.neo4j.gds.core.loading.construction.GraphFactory;
import org.neo4j.gds.core.loading.construction.NodesBuilder;
import org.neo4j.gds.similarity.knn.K;
import org.neo4j.gds.similarity.knn.Knn;
import org.neo4j.gds.similarity.knn.KnnContext;
import org.neo4j.gds.similarity.knn.KnnNeighborFilterFactory;
import org.neo4j.gds.similarity.knn.KnnParameters;
import org.neo4j.gds.similarity.knn.KnnResult;
import org.neo4j.gds.similarity.knn.KnnSampler;
import org.neo4j.gds.similarity.knn.metrics.SimilarityComputer;
import org.neo4j.gds.similarity.knn.metrics.SimilarityMetric;
import org.neo4j.gds.termination.TerminationFlag;

/**
 * Neo4j GDS's KNN with no database around it, on properties in plain arrays. Projecting the graph is not timed.
 *
 * <p>Settings, with GDS's defaults: {@code topK} (the best k are kept), {@code sampleRate}, {@code deltaThreshold} and
 * {@code randomJoins}.
 */
public final class GdsTrial {
    private static final int MAX_ITERATIONS = 100;
    private static final int MIN_BATCH_SIZE = 1_000;
    private static final String PROPERTY = "value";

    private GdsTrial() {}

    public static void main(String[] arguments) throws IOException {
        Job job = Job.parse(arguments);
        int nodes = job.workload().rowCount();
        Graph graph = graphWithoutEdges(nodes);
        SimilarityComputer similarity = similarity(job.workload());
        Meter meter = new Meter();
        int[][] lists = meter.time(() -> {
            KnnResult result = Knn.create(
                            graph,
                            parameters(job, nodes),
                            similarity,
                            new KnnNeighborFilterFactory(nodes),
                            Optional.empty(),
                            KnnContext.empty(),
                            TerminationFlag.RUNNING_TRUE)
                    .compute();
            meter.put("pairsScored", result.nodePairsConsidered());
            return IntStream.range(0, nodes)
                    .mapToObj(node -> result.neighborsOf(node).limit(job.topK()))
                    .map(neighbors -> neighbors.mapToInt(Math::toIntExact).toArray())
                    .toArray(int[][]::new);
        });
        VecsFile.write(Job.LISTS, lists);
        meter.write();
        System.exit(0); // GDS's shared pool would keep the JVM alive
    }

    private static KnnParameters parameters(Job job, int nodes) {
        K k = K.create(
                job.integer("topK", job.topK()),
                nodes,
                job.number("sampleRate", 0.5),
                job.number("deltaThreshold", 0.001));
        return new KnnParameters(
                new Concurrency(job.threads()),
                MAX_ITERATIONS,
                /* similarityCutoff= */ 0,
                k,
                /* perturbationRate= */ 0,
                job.integer("randomJoins", 10),
                MIN_BATCH_SIZE,
                KnnSampler.SamplerType.UNIFORM,
                Optional.empty(),
                List.of());
    }

    private static Graph graphWithoutEdges(int nodes) {
        NodesBuilder builder =
                GraphFactory.initNodesBuilder().maxOriginalId(nodes).build();
        IntStream.range(0, nodes).forEach(builder::addNode);
        IdMap ids = builder.build().idMap();
        return GraphFactory.create(
                ids,
                GraphFactory.initRelationshipsBuilder()
                        .nodes(ids)
                        .relationshipType(RelationshipType.of("NONE"))
                        .build()
                        .build());
    }

    private static SimilarityComputer similarity(Workload workload) throws IOException {
        SimilarityMetric metric = SimilarityMetric.valueOf(workload.metric().name());
        return workload.holdsSets()
                ? SimilarityComputer.ofLongArrayProperty(PROPERTY, sets(VecsFile.readInts(workload.rows())), metric)
                : SimilarityComputer.ofFloatArrayProperty(
                        PROPERTY, vectors(VecsFile.readFloats(workload.rows())), metric);
    }

    private static FloatArrayNodePropertyValues vectors(float[][] rows) {
        return new FloatArrayNodePropertyValues() {
            @Override
            public float[] floatArrayValue(long node) {
                return rows[(int) node];
            }

            @Override
            public long nodeCount() {
                return rows.length;
            }
        };
    }

    private static LongArrayNodePropertyValues sets(int[][] rows) {
        long[][] sets = Arrays.stream(rows)
                .map(row -> Arrays.stream(row).asLongStream().toArray())
                .toArray(long[][]::new);
        return new LongArrayNodePropertyValues() {
            @Override
            public long[] longArrayValue(long node) {
                return sets[(int) node];
            }

            @Override
            public long nodeCount() {
                return sets.length;
            }
        };
    }
}
