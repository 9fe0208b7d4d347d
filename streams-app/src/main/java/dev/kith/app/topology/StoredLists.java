package dev.kith.app.topology;

import dev.kith.app.store.PublishedList;
import dev.kith.app.store.Section;
import dev.kith.app.store.ShardStore;
import dev.kith.engine.report.Neighbor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A shard's stored lists. Each is read before it is replaced, which costs more than to write it, so those that this
 * opening has written are also kept in memory, as far as there is room.
 */
final class StoredLists {
    private static final int COPY_BYTES = 120;
    private static final int ENTRY_BYTES = 12;

    private final ShardStore store;
    private final Map<String, Copy> copies = new HashMap<>();
    private long room;

    /** Whether a node without a copy has no list. */
    private boolean complete;

    /** Is overwritten in place: a new object for each version would live just long enough to prolong every pause. */
    private static final class Copy {
        final String[] ids;
        final double[] similarities;
        int size;
        long version;
        int revision;

        Copy(int capacity) {
            ids = new String[capacity];
            similarities = new double[capacity];
        }

        void set(PublishedList list) {
            size = list.neighbors().size();
            version = list.version();
            revision = list.revision();
            for (int rank = 0; rank < size; rank++) {
                Neighbor neighbor = list.neighbors().get(rank);
                ids[rank] = neighbor.id();
                similarities[rank] = neighbor.similarity();
            }
        }

        PublishedList get(String id) {
            List<Neighbor> neighbors = new ArrayList<>(size);
            for (int rank = 0; rank < size; rank++) {
                neighbors.add(new Neighbor(ids[rank], similarities[rank]));
            }
            return new PublishedList(id, version, neighbors, revision);
        }
    }

    /** The copies take about {@code heapBytes} at most. */
    StoredLists(ShardStore store, long heapBytes) {
        this.store = store;
        this.room = heapBytes;
        this.complete = store.ids(Section.LISTS, null, 1).isEmpty();
    }

    @Nullable
    PublishedList get(String id) {
        Copy copy = copies.get(id);
        if (copy != null) {
            return copy.get(id);
        }
        return complete ? null : store.list(id);
    }

    void put(PublishedList list) {
        store.putList(list);
        int size = list.neighbors().size();
        Copy copy = copies.get(list.id());
        if (copy == null || copy.ids.length < size) {
            forget(list.id());
            if (bytes(size) > room) {
                complete = false;
                return;
            }
            room -= bytes(size);
            copy = new Copy(size);
            copies.put(list.id(), copy);
        }
        copy.set(list);
    }

    void remove(String id) {
        store.remove(Section.LISTS, id);
        forget(id);
    }

    private void forget(String id) {
        Copy copy = copies.remove(id);
        if (copy != null) {
            room += bytes(copy.ids.length);
        }
    }

    private static long bytes(int capacity) {
        return COPY_BYTES + (long) ENTRY_BYTES * capacity;
    }
}
