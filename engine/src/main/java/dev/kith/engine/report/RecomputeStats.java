package dev.kith.engine.report;

/** What one full recompute did, under the names that Neo4j GDS uses. */
public record RecomputeStats(
        long nodesCompared,
        int ranIterations,
        boolean didConverge,
        long nodePairsConsidered,
        long preProcessingMillis,
        long computeMillis,
        long postProcessingMillis,
        long relationshipsWritten) {

    /** The figures of two shards that recomputed side by side. */
    public RecomputeStats plus(RecomputeStats other) {
        return new RecomputeStats(
                nodesCompared + other.nodesCompared,
                Math.max(ranIterations, other.ranIterations),
                didConverge && other.didConverge,
                nodePairsConsidered + other.nodePairsConsidered,
                Math.max(preProcessingMillis, other.preProcessingMillis),
                Math.max(computeMillis, other.computeMillis),
                Math.max(postProcessingMillis, other.postProcessingMillis),
                relationshipsWritten + other.relationshipsWritten);
    }
}
