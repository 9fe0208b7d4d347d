package dev.kith.engine.query;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.roaringbitmap.RoaringBitmap;

/** Expands frontiers across shards, numbering the ids as it meets them. */
final class ShardedExpansion implements Expansion {
    /** Keeps each request small, and each shard's turn short. */
    private static final int BATCH_IDS = 16_384;

    private final ShardedEdges edges;
    private final Direction direction;
    private final int nodeLimit;
    private final Object2IntMap<String> numbers = new Object2IntOpenHashMap<>();
    private final List<String> ids = new ArrayList<>();

    ShardedExpansion(ShardedEdges edges, Direction direction, int nodeLimit) {
        this.edges = edges;
        this.direction = direction;
        this.nodeLimit = nodeLimit;
    }

    @Override
    public RoaringBitmap start(String id) {
        return existing(RoaringBitmap.bitmapOf(numberOf(id)));
    }

    @Override
    public RoaringBitmap next(RoaringBitmap frontier, RoaringBitmap visited) {
        RoaringBitmap met = new RoaringBitmap();
        inBatches(frontier, batch -> edges.adjacent(batch, direction).forEach(id -> met.add(numberOf(id))));
        met.andNot(visited);
        return existing(met);
    }

    private RoaringBitmap existing(RoaringBitmap nodes) {
        RoaringBitmap existing = new RoaringBitmap();
        inBatches(nodes, batch -> edges.existing(batch).forEach(id -> existing.add(numberOf(id))));
        return existing;
    }

    private void inBatches(RoaringBitmap nodes, Consumer<List<String>> action) {
        List<String> all = nodes.stream().mapToObj(ids::get).toList();
        for (int from = 0; from < all.size(); from += BATCH_IDS) {
            action.accept(all.subList(from, Math.min(all.size(), from + BATCH_IDS)));
        }
    }

    private int numberOf(String id) {
        int number = numbers.getOrDefault(id, ids.size());
        if (number == ids.size()) {
            if (number == nodeLimit) {
                throw new TooManyNodesException(nodeLimit);
            }
            numbers.put(id, number);
            ids.add(id);
        }
        return number;
    }

    @Override
    public String idOf(int node) {
        return ids.get(node);
    }
}
