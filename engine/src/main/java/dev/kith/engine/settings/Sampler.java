package dev.kith.engine.settings;

/** Where a node's first candidates come from. */
public enum Sampler {
    /** An index suited to each property: cells, postings or sorted order. */
    AUTO,
    /** Random nodes, as in classic NN-Descent. */
    UNIFORM,
    /** A walk over the node's links, filled up with random nodes. */
    RANDOM_WALK
}
