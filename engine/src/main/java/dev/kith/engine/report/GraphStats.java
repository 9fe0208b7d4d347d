package dev.kith.engine.report;

import org.jspecify.annotations.Nullable;

/**
 * The state of one shard, or of several added up.
 *
 * @param sourceCount the nodes that have a list
 * @param pending changes and searches that do not show in the lists yet
 * @param estimatedRecall null until the first audit
 * @param effort the candidates that a search takes from each index; the largest, over several shards
 * @param pairsScored since start-up, as is {@code messagesSent}
 */
public record GraphStats(
        long nodeCount,
        long sourceCount,
        long similarityPairs,
        long pending,
        @Nullable Double estimatedRecall,
        int effort,
        long pairsScored,
        long messagesSent,
        DiskStats disk) {

    public GraphStats plus(GraphStats other) {
        return new GraphStats(
                nodeCount + other.nodeCount,
                sourceCount + other.sourceCount,
                similarityPairs + other.similarityPairs,
                pending + other.pending,
                recallWith(other),
                Math.max(effort, other.effort),
                pairsScored + other.pairsScored,
                messagesSent + other.messagesSent,
                disk.plus(other.disk));
    }

    private @Nullable Double recallWith(GraphStats other) {
        if (estimatedRecall == null || sourceCount == 0) {
            return other.estimatedRecall;
        }
        if (other.estimatedRecall == null) {
            return estimatedRecall;
        }
        return (estimatedRecall * sourceCount + other.estimatedRecall * other.sourceCount)
                / (sourceCount + other.sourceCount);
    }

    public GraphStats withPending(long pending) {
        return new GraphStats(
                nodeCount,
                sourceCount,
                similarityPairs,
                pending,
                estimatedRecall,
                effort,
                pairsScored,
                messagesSent,
                disk);
    }
}
