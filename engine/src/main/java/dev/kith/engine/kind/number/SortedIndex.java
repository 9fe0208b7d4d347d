package dev.kith.engine.kind.number;

import dev.kith.engine.kind.CandidateIndex;
import dev.kith.engine.kind.IndexContext;
import dev.kith.engine.kind.PairBatch;
import dev.kith.engine.kind.Pairs;
import dev.kith.engine.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntBidirectionalIterator;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Numbers: sorted order. Two nodes can list one another only if fewer targets than fill a list lie between them, so a
 * walk that far to either side is exact. Beside other properties it goes on, nearest first, as far as the effort says.
 */
final class SortedIndex implements CandidateIndex {
    private static final int END = -1;

    private final ScalarColumn numbers;
    private final boolean single;
    private final Pairs pairs;
    private final Workers workers;
    private final IntFunction<PairBatch> batches;
    private final IntSortedSet order;
    private final SortedIndex targets;

    /** @param targets the index of the targets, or null if this is it */
    SortedIndex(ScalarColumn numbers, @Nullable SortedIndex targets, IndexContext context) {
        this.numbers = numbers;
        this.single = context.single();
        this.pairs = context.pairs();
        this.workers = context.workers();
        this.batches = workers.each(pairs::newBatch);
        this.order = new IntAVLTreeSet(this::compare);
        this.targets = targets == null ? this : targets;
    }

    private int compare(int a, int b) {
        int byValue = numbers.compare(a, b);
        return byValue != 0 ? byValue : Integer.compare(a, b);
    }

    @Override
    public void add(int[] slots) {
        for (int slot : slots) {
            order.add(slot);
        }
    }

    @Override
    public void remove(int slot) {
        order.remove(slot);
    }

    @Override
    public boolean search(int[] queries, int effort) {
        int[] ordered = queries.clone();
        IntArrays.quickSort(ordered, this::compare);
        workers.run(ordered.length, 32, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                search(ordered[i], single ? 0 : effort, batches.apply(worker));
            }
        });
        return true;
    }

    private void search(int query, int effort, PairBatch batch) {
        int capacity = pairs.capacity(query);
        Walk down = new Walk(query, false);
        Walk up = new Walk(query, true);
        int taken = down.considerThrough(targets.new Walk(query, false).skip(capacity), batch)
                + up.considerThrough(targets.new Walk(query, true).skip(capacity), batch);
        for (; taken < effort && (down.next != END || up.next != END); taken++) {
            boolean goUp = down.next == END
                    || (up.next != END && numbers.score(query, up.next) > numbers.score(query, down.next));
            batch.consider(query, (goUp ? up : down).take());
        }
        batch.offer();
        pairs.count(taken);
    }

    /** Goes away from a query in one direction. */
    private final class Walk {
        private final int query;
        private final boolean upward;
        private final IntBidirectionalIterator iterator;
        private int next;

        Walk(int query, boolean upward) {
            this.query = query;
            this.upward = upward;
            this.iterator = order.iterator(query);
            take();
        }

        int take() {
            int taken = next;
            if (upward) {
                next = iterator.hasNext() ? iterator.nextInt() : END;
            } else {
                next = iterator.hasPrevious() ? iterator.previousInt() : END;
            }
            return taken;
        }

        /** The slot after so many others, or {@link #END}. */
        int skip(int count) {
            for (int i = 0; i < count && next != END; i++) {
                take();
            }
            return next;
        }

        int considerThrough(int last, PairBatch batch) {
            int taken = 0;
            for (; next != END && (last == END || (upward ? compare(next, last) : compare(last, next)) <= 0); taken++) {
                batch.consider(query, take());
            }
            return taken;
        }
    }
}
