package dev.kith.engine.graph;

import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.Sampler;

/**
 * How long the lists are.
 *
 * @param capacity the entries that a list holds, with its reserve for deletes
 * @param buildCapacity the same where no delete is expected: a shorter list has fewer offers to take
 * @param joinDepth how many of a list's best entries a join goes through
 */
public record ListSizes(int capacity, int buildCapacity, int joinDepth) {
    private static final int LEAST_RESERVE = 10;
    private static final int LARGEST_RESERVE = 32;
    private static final int BUILD_RESERVE = 2;

    /** Lists that an index has seeded are nearly right, and their reserves add little to a join. */
    private static final int SHALLOWEST_JOIN = 10;

    /** Long lists are joined through their best entries alone, or a round would grow with the square of top-k. */
    private static final int DEEPEST_JOIN = 32;

    public static ListSizes of(GraphSettings settings) {
        int topK = settings.topK();
        int capacity = topK + Math.max(LEAST_RESERVE, Math.min(topK, LARGEST_RESERVE));
        int useful = settings.sampler() == Sampler.AUTO ? Math.max(SHALLOWEST_JOIN, topK) : capacity;
        return new ListSizes(capacity, Math.min(capacity, useful + BUILD_RESERVE), Math.min(DEEPEST_JOIN, useful));
    }
}
