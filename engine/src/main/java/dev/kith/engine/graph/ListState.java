package dev.kith.engine.graph;

/** What a list waits for. {@link NeighborLists} puts lists into these states, and a list may be in several. */
public enum ListState {
    /** For its first search. */
    NEW,
    /** For another search, as it fell below {@code top-k} entries. It may have filled up again meanwhile. */
    SHORT,
    /** To be published. */
    CHANGED,
    /** To have its published length counted again. */
    RESIZED
}
