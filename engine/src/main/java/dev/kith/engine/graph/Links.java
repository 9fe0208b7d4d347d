package dev.kith.engine.graph;

import dev.kith.engine.query.Adjacency;
import dev.kith.engine.slots.SortedInts;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Collection;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * The links of one shard's profiles. They have numbers of their own, since a link may name a node that does not exist,
 * and an id has one only while a link starts or ends there.
 */
public final class Links implements Adjacency {
    private final Ids ids = new Ids();
    private final ObjectArrayList<int[]> out = new ObjectArrayList<>();
    private final ObjectArrayList<int[]> in = new ObjectArrayList<>();
    private final Predicate<String> own;

    /** Starts without links, given a test of whether a node exists in this shard. */
    public Links(Predicate<String> own) {
        this.own = own;
    }

    /** Replaces the links that start at a node. One to the node itself leads nowhere, and is left out. */
    public void set(String id, Collection<String> ends) {
        if (ends.isEmpty() && ids.slotOf(id) == Ids.NONE) {
            return;
        }
        int start = claim(id);
        int[] before = out.get(start);
        int[] after = SortedInts.empty();
        for (int i = 0; i < SortedInts.size(before); i++) {
            int end = SortedInts.get(before, i);
            in.set(end, SortedInts.remove(in.get(end), start));
        }
        for (int end : ends.stream().mapToInt(this::claim).sorted().distinct().toArray()) {
            if (end != start) {
                after = SortedInts.add(after, end);
                in.set(end, SortedInts.add(in.get(end), start));
            }
        }
        out.set(start, after);
        forEach(before, this::releaseIfUnlinked);
        releaseIfUnlinked(start);
    }

    private int claim(String id) {
        int node = ids.claim(id);
        if (node == out.size()) {
            out.add(SortedInts.empty());
            in.add(SortedInts.empty());
        }
        return node;
    }

    private void releaseIfUnlinked(int node) {
        if (SortedInts.size(out.get(node)) == 0 && SortedInts.size(in.get(node)) == 0) {
            ids.release(node);
        }
    }

    /** The ends of the node's links, as {@link SortedInts}, to be read only. */
    public int[] endsOf(int node) {
        return out.get(node);
    }

    /** The starts of the links to the node, as {@link SortedInts}, to be read only. */
    public int[] startsOf(int node) {
        return in.get(node);
    }

    @Override
    public int bound() {
        return ids.bound();
    }

    @Override
    public int numberOf(String id) {
        return ids.slotOf(id);
    }

    @Override
    public String idOf(int node) {
        return ids.idOf(node);
    }

    @Override
    public boolean isOwn(int node) {
        return own.test(ids.idOf(node));
    }

    @Override
    public void forEachOut(int node, IntConsumer visitor) {
        forEach(out.get(node), visitor);
    }

    @Override
    public void forEachIn(int node, IntConsumer visitor) {
        forEach(in.get(node), visitor);
    }

    private static void forEach(int[] set, IntConsumer visitor) {
        for (int i = 0; i < SortedInts.size(set); i++) {
            visitor.accept(SortedInts.get(set, i));
        }
    }
}
