package dev.kith.engine.query;

/** A search across shards met more nodes than it may hold in memory. */
public final class TooManyNodesException extends RuntimeException {
    TooManyNodesException(int limit) {
        super("The search met more than " + limit + " nodes, the most that this instance holds for one query.");
    }
}
