package dev.kith.engine.query;

import org.roaringbitmap.RoaringBitmap;

/** One search's view of a graph: its nodes as numbers, and the step from one frontier to the next. */
interface Expansion {
    /** The first frontier: the node alone, or nothing if it does not exist. */
    RoaringBitmap start(String id);

    /** The existing nodes that are one edge from the frontier, and not yet visited. */
    RoaringBitmap next(RoaringBitmap frontier, RoaringBitmap visited);

    String idOf(int node);
}
