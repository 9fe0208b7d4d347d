package dev.kith.engine.graph;

import static dev.kith.engine.graph.ListState.CHANGED;
import static dev.kith.engine.graph.ListState.NEW;
import static dev.kith.engine.graph.ListState.RESIZED;
import static dev.kith.engine.graph.ListState.SHORT;

import dev.kith.engine.parallel.Workers;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.slots.Slots;
import dev.kith.engine.slots.SortedInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntPredicate;

/**
 * Every slot's best neighbors: the {@code top-k} that are published, and a reserve for when some of them go.
 *
 * <p>A list has a <em>floor</em>, the score below which it is incomplete. It takes no offer under that, even when it has
 * room, because something better may have been turned away before. A list that falls below {@code top-k} entries with a
 * raised floor is <em>short</em>, and must be searched again.
 *
 * <p>Any number of threads may {@link #offer} at once, and the lists come out the same in whatever order they do. A
 * {@link #commit} must follow before any other change; those are for one thread.
 */
public final class NeighborLists {
    /** A list is one array: a header of these bits and its size, then its entries, best first. */
    private static final long LOCKED = 1L << 32;

    private static final long TOUCHED = 1L << 33;
    private static final VarHandle HEADER = MethodHandles.arrayElementVarHandle(long[].class);
    private static final long[] CLOSED = {0};

    private final int topK;
    private final ListSizes sizes;
    private final float cutoff;
    private final Ties ties;
    private final ReverseLists reverse = new ReverseLists();
    private final AtomicInteger touchedCount = new AtomicInteger();
    private final Map<ListState, BitSet> states = new EnumMap<>(ListState.class);
    private long[][] lists = {};
    private float[] floors = {};
    private int[] touched = {};
    private byte[] freshIn = {};
    private int generation = 1;

    public NeighborLists(GraphSettings settings) {
        this.topK = settings.topK();
        this.sizes = ListSizes.of(settings);
        this.cutoff = Math.max(Float.MIN_VALUE, (float) settings.similarityCutoff());
        this.ties = new Ties(settings.seed(), settings.descent().perturbationRate());
        Arrays.stream(ListState.values()).forEach(state -> states.put(state, new BitSet()));
    }

    public int topK() {
        return topK;
    }

    public ListSizes sizes() {
        return sizes;
    }

    /** The least score that is ever listed. */
    public float cutoff() {
        return cutoff;
    }

    public int capacity(int slot) {
        return lists[slot].length - 1;
    }

    /** Lets the slot appear in lists. */
    public void reserve(int slot) {
        int before = lists.length;
        if (slot >= before) {
            int bound = slot + slot / 4 + 16;
            lists = Arrays.copyOf(lists, bound);
            floors = Arrays.copyOf(floors, bound);
            touched = Arrays.copyOf(touched, bound);
            freshIn = Arrays.copyOf(freshIn, bound);
            reverse.grow(bound);
            Arrays.fill(lists, before, bound, CLOSED);
            Arrays.fill(floors, before, bound, Float.POSITIVE_INFINITY);
        }
    }

    /** Every slot that has or is in a list is below this. */
    public int bound() {
        return lists.length;
    }

    /** Gives a slot that has no list an empty one. */
    public void open(int slot, int entries) {
        reserve(slot);
        lists[slot] = new long[1 + entries];
        floors[slot] = cutoff;
    }

    /** Takes the slot's list away, if it has one. */
    public void close(int slot) {
        raiseFloor(slot, Float.POSITIVE_INFINITY);
        lists[slot] = CLOSED;
        in(NEW).clear(slot);
        in(SHORT).clear(slot);
        in(CHANGED).clear(slot);
    }

    /** Empties a list, which then waits for a search as a new one does. */
    public void reopen(int slot) {
        int entries = capacity(slot);
        close(slot);
        open(slot, entries);
        awaitSearch(slot);
    }

    /** Has a list that was just opened wait for its first search. */
    public void awaitSearch(int slot) {
        in(NEW).set(slot);
    }

    /** Ends a search whose finds came from elsewhere: from other shards, or from a list that was stored. */
    public void endSearch(int slot, boolean toBePublished) {
        in(NEW).clear(slot);
        in(SHORT).set(slot, isShort(slot));
        in(CHANGED).set(slot, toBePublished);
    }

    /** Takes the slot out of every list that holds it. */
    public void detach(int slot) {
        int[] owners = reverse.of(slot);
        for (int i = 0; i < SortedInts.size(owners); i++) {
            int owner = SortedInts.get(owners, i);
            long[] list = lists[owner];
            int size = size(owner);
            int at = rankOf(owner, slot) + 1;
            if (Entry.score(list[at]) >= lastPublishedScore(owner)) {
                noteChanged(owner);
            }
            System.arraycopy(list, at + 1, list, at, size - at);
            list[0]--;
            if (isShort(owner)) {
                in(SHORT).set(owner);
            }
        }
        reverse.clear(slot);
    }

    /** Declares the list incomplete below this score, and drops what it holds there. */
    public void raiseFloor(int slot, float floor) {
        long[] list = lists[slot];
        for (int size = size(slot); size > 0 && Entry.score(list[size]) < floor; size--) {
            reverse.update(Entry.slot(list[size]), slot, /* entered= */ false);
            list[0]--;
            if (size <= topK) {
                noteChanged(slot);
            }
        }
        floors[slot] = Math.max(floors[slot], floor);
    }

    /** Empties a list that cannot be trusted, and leaves it short, to be searched from nothing. */
    public void discard(int slot) {
        raiseFloor(slot, Float.POSITIVE_INFINITY);
        in(SHORT).set(slot);
    }

    /** Lets the list take any offer that it has room for. A search must follow. */
    public void lowerFloor(int slot) {
        floors[slot] = size(slot) == capacity(slot) ? score(slot, size(slot) - 1) : cutoff;
    }

    /** The least score that the list may take; infinite for a slot without a list. Offers only ever raise it. */
    public float floor(int slot) {
        return floors[slot];
    }

    /** Runs a search during which only these slots' lists take offers. */
    public void confine(int[] slots, Runnable search) {
        float[] all = floors;
        float[] confined = new float[all.length];
        Arrays.fill(confined, Float.POSITIVE_INFINITY);
        Arrays.stream(slots).forEach(slot -> confined[slot] = all[slot]);
        floors = confined;
        try {
            search.run();
        } finally {
            Arrays.stream(slots).forEach(slot -> all[slot] = confined[slot]);
            floors = all;
        }
    }

    public boolean isShort(int slot) {
        return size(slot) < topK && floors[slot] > cutoff;
    }

    /** One offer on its own. {@link Offers} makes many at a fraction of the cost. */
    public void offer(int owner, int neighbor, float score) {
        place(new int[] {owner}, new long[] {Entry.of(neighbor, score)}, 0, 1, new EntryBatch());
    }

    /** Makes a stretch of offers, and overwrites its owners. */
    void place(int[] owners, long[] entries, int from, int to, EntryBatch evicted) {
        int count = 0;
        for (int i = from; i < to; i++) {
            if (place(owners[i], entries[i], evicted)) {
                owners[from + count++] = owners[i];
            }
        }
        if (count > 0) {
            System.arraycopy(owners, from, touched, touchedCount.getAndAdd(count), count);
        }
        reverse.update(evicted, /* entered= */ false);
    }

    /** Reads the list, only to bring it into cache. */
    public long fetch(int slot) {
        long[] list = lists[slot];
        return list[0] + list[list.length >> 1] + list[list.length - 1];
    }

    /** Returns whether this is the list's first change since the last commit. */
    private boolean place(int owner, long entry, EntryBatch evicted) {
        long[] list = lists[owner];
        int room = list.length - 1;
        if (Entry.score(entry) < floors[owner] || ((int) list[0] == room && !outranks(owner, entry, list[room]))) {
            return false; // safe without the lock, as the worst entry only ever gets better
        }
        long before = lock(list);
        long header = before;
        try {
            if (insert(owner, list, (int) header, entry, evicted)) {
                header = TOUCHED | Math.min(room, (int) header + 1);
            }
        } finally {
            HEADER.setRelease(list, 0, header);
        }
        return (header & ~before & TOUCHED) != 0;
    }

    @SuppressWarnings("ThreadPriorityCheck") // held for nanoseconds, unless its holder has lost the core
    private static long lock(long[] list) {
        while (true) {
            long header = list[0] & ~LOCKED;
            if (HEADER.compareAndSet(list, 0, header, header | LOCKED)) {
                return header;
            }
            Thread.yield();
        }
    }

    private boolean insert(int owner, long[] list, int size, long entry, EntryBatch evicted) {
        for (int i = 1; i <= size; i++) {
            if (Entry.slot(list[i]) == Entry.slot(entry)) {
                return false;
            }
        }
        int room = list.length - 1;
        int at = size;
        if (size == room) {
            long worst = list[at--];
            if (!outranks(owner, entry, worst)) {
                return false;
            }
            if (Entry.generation(worst) != 0) {
                evicted.add(owner, Entry.slot(worst));
            }
        }
        for (; at > 0 && outranks(owner, entry, list[at]); at--) {
            list[at + 1] = list[at];
        }
        list[at + 1] = entry;
        if (size + 1 >= room) {
            floors[owner] = Entry.score(list[room]);
        }
        return true;
    }

    private boolean outranks(int owner, long offered, long held) {
        long margin = (offered >>> Integer.SIZE) - (held >>> Integer.SIZE);
        return margin > 0 || (margin == 0 && ties.favor(owner, Entry.slot(offered), held));
    }

    /** Ends a round of offers: the entries that it added become the fresh ones. Returns how many there are. */
    public long commit(Workers workers) {
        int count = touchedCount.getAndSet(0);
        generation = generation % Entry.GENERATIONS + 1;
        LongAdder added = new LongAdder();
        workers.run(count, 256, (worker, from, to) -> added.add(commit(from, to)));
        for (int i = 0; i < count; i++) {
            if (touched[i] >= 0) {
                noteChanged(touched[i]);
            }
        }
        return added.sum();
    }

    /** Leaves only those among the touched lists whose published part may have changed. */
    private int commit(int from, int to) {
        EntryBatch added = new EntryBatch();
        for (int i = from; i < to; i++) {
            added.fetched += fetch(touched[i]);
        }
        for (int i = from; i < to; i++) {
            touched[i] = commit(touched[i], added) ? touched[i] : -1;
        }
        int count = added.size;
        reverse.update(added, /* entered= */ true);
        return count;
    }

    private boolean commit(int owner, EntryBatch added) {
        long[] list = lists[owner];
        list[0] &= ~TOUCHED;
        float last = lastPublishedScore(owner);
        boolean shows = false;
        for (int i = 1; i <= (int) list[0]; i++) {
            if (Entry.generation(list[i]) == 0) {
                list[i] = Entry.committed(list[i], generation);
                added.add(owner, Entry.slot(list[i]));
                if (i <= sizes.joinDepth()) {
                    freshIn[owner] = (byte) generation;
                    freshIn[Entry.slot(list[i])] = (byte) generation;
                }
                shows |= Entry.score(list[i]) >= last;
            }
        }
        return shows;
    }

    private void noteChanged(int slot) {
        in(CHANGED).set(slot);
        in(RESIZED).set(slot);
    }

    /** No entry under this score is published. */
    float lastPublishedScore(int slot) {
        return size(slot) < topK ? 0 : score(slot, topK - 1);
    }

    public int size(int slot) {
        return (int) lists[slot][0];
    }

    public int neighbor(int slot, int rank) {
        return Entry.slot(lists[slot][rank + 1]);
    }

    public float score(int slot, int rank) {
        return Entry.score(lists[slot][rank + 1]);
    }

    /** Where the owner lists the slot, or -1. */
    public int rankOf(int owner, int slot) {
        long[] list = lists[owner];
        for (int i = 1; i <= (int) list[0]; i++) {
            if (Entry.slot(list[i]) == slot) {
                return i - 1;
            }
        }
        return -1;
    }

    /** Whether the last commit took this entry in. */
    public boolean isFresh(int slot, int rank) {
        return Entry.generation(lists[slot][rank + 1]) == generation;
    }

    /** Whether a fresh entry within the {@link ListSizes#joinDepth} is in this slot's list, or names it. */
    public boolean hasFreshEdge(int slot) {
        return freshIn[slot] == generation;
    }

    /** The slots whose lists hold this one, as {@link SortedInts}, to be read only. */
    public int[] listers(int slot) {
        return reverse.of(slot);
    }

    public boolean is(ListState state, int slot) {
        return in(state).get(slot);
    }

    public boolean any(ListState state) {
        return !in(state).isEmpty();
    }

    public int count(ListState state) {
        return in(state).cardinality();
    }

    public int count(ListState state, IntPredicate among) {
        return Slots.where(Slots.of(in(state)), among).length;
    }

    /**
     * Takes up to so many lists out of a state, for the caller to do what they wait for. A new one counts as changed from
     * then on: it is published even if its search finds nothing.
     */
    public int[] take(ListState state, int most) {
        BitSet waiting = in(state);
        IntList taken = new IntArrayList();
        for (int slot = waiting.nextSetBit(0); slot >= 0 && taken.size() < most; slot = waiting.nextSetBit(slot)) {
            waiting.clear(slot);
            taken.add(slot);
        }
        if (state == NEW) {
            taken.forEach(in(CHANGED)::set);
        }
        return taken.toIntArray();
    }

    public int[] takeAll(ListState state) {
        return take(state, Integer.MAX_VALUE);
    }

    private BitSet in(ListState state) {
        return Objects.requireNonNull(states.get(state));
    }
}
