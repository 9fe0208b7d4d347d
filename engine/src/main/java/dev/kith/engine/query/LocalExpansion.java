package dev.kith.engine.query;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.IntIterator;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.RoaringBitmapWriter;

/** Expands frontiers within one shard, on its own node numbers. */
final class LocalExpansion implements Expansion {
    /** About how many edges can be followed out for the cost of following one in. */
    private static final int INWARD_COST = 4;

    private static final int CHECKPOINT_NODES = 4096;

    private final Adjacency edges;
    private final Direction direction;
    private final Runnable checkpoint;

    /** The ends of one hop's edges. They come in random order, which plain words take far faster than a bitmap. */
    private final long[] marks;

    private final IntConsumer mark;
    private int nodesDone;

    LocalExpansion(Adjacency edges, Direction direction, Runnable checkpoint) {
        this.edges = edges;
        this.direction = direction;
        this.checkpoint = checkpoint;
        long[] words = new long[edges.bound() / Long.SIZE + 1];
        this.marks = words;
        this.mark = node -> words[node / Long.SIZE] |= 1L << node;
    }

    @Override
    public RoaringBitmap start(String id) {
        int node = edges.numberOf(id);
        return node >= 0 && edges.isOwn(node) ? RoaringBitmap.bitmapOf(node) : new RoaringBitmap();
    }

    @Override
    public RoaringBitmap next(RoaringBitmap frontier, RoaringBitmap visited) {
        Arrays.fill(marks, 0);
        if (direction.followsOut()) {
            forEach(frontier, node -> edges.forEachOut(node, mark));
        }
        if (direction.followsIn()) {
            markInward(frontier, visited);
        }
        RoaringBitmap met = BitSetUtil.bitmapOf(marks);
        met.andNot(visited);
        RoaringBitmapWriter<RoaringBitmap> existing =
                RoaringBitmapWriter.writer().get();
        forEach(met, node -> {
            if (edges.isOwn(node)) {
                existing.add(node);
            }
        });
        return existing.get();
    }

    /**
     * A wide frontier is found faster from the other side, by asking each unvisited node whether it has an edge into
     * it: the bottom-up step of direction-optimizing breadth-first search.
     */
    private void markInward(RoaringBitmap frontier, RoaringBitmap visited) {
        if (frontier.getLongCardinality() * INWARD_COST < edges.bound() - visited.getCardinality()) {
            forEach(frontier, node -> edges.forEachIn(node, mark));
            return;
        }
        Touch touch = new Touch(frontier);
        forEach(RoaringBitmap.flip(visited, 0L, edges.bound()), node -> {
            if (!isMarked(node) && touch.from(node)) {
                mark.accept(node);
            }
        });
    }

    private boolean isMarked(int node) {
        return (marks[node / Long.SIZE] & 1L << node) != 0;
    }

    private void forEach(RoaringBitmap nodes, IntConsumer action) {
        for (IntIterator each = nodes.getIntIterator(); each.hasNext(); ) {
            if (nodesDone++ % CHECKPOINT_NODES == 0) {
                checkpoint.run();
            }
            action.accept(each.next());
        }
    }

    @Override
    public String idOf(int node) {
        return edges.idOf(node);
    }

    /** Tells whether a node has an edge into a frontier. */
    private final class Touch implements IntConsumer {
        private final RoaringBitmap frontier;
        private boolean found;

        Touch(RoaringBitmap frontier) {
            this.frontier = frontier;
        }

        boolean from(int node) {
            found = false;
            edges.forEachOut(node, this);
            return found;
        }

        @Override
        public void accept(int end) {
            found = found || frontier.contains(end);
        }
    }
}
