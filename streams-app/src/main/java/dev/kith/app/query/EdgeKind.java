package dev.kith.app.query;

import dev.kith.engine.query.Adjacency;
import dev.kith.engine.shard.Lookups;

/** Which edges a reach query follows. */
public enum EdgeKind {
    SIMILARITY,
    LINKS;

    Adjacency of(Lookups shard) {
        return this == SIMILARITY ? shard.similarityEdges() : shard.linkEdges();
    }
}
