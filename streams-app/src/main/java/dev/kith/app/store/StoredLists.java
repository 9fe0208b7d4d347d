package dev.kith.app.store;

import dev.kith.avro.internal.StoredList;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.Table;
import dev.kith.engine.report.Neighbor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A shard's stored lists. Each is read before it is replaced, which costs more than to write it, so those that this
 * opening has written are also kept in memory, as far as there is room.
 */
final class StoredLists implements Table<String, PublishedList> {
    private static final int COPY_BYTES = 120;
    private static final int ENTRY_BYTES = 12;

    private final Table<String, PublishedList> records;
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
    StoredLists(KeyValueStore<Bytes, byte[]> store, long heapBytes) {
        this.records = SectionTable.byId(store, Section.LISTS, StoredLists::bytes, ShardView::list);
        this.room = heapBytes;
        this.complete = new ShardView(store).ids(Section.LISTS, null, 1).isEmpty();
    }

    @Override
    public @Nullable PublishedList get(String id) {
        Copy copy = copies.get(id);
        if (copy != null) {
            return copy.get(id);
        }
        return complete ? null : records.get(id);
    }

    @Override
    public void put(String id, @Nullable PublishedList list) {
        records.put(id, list);
        if (list == null) {
            forget(id);
        } else {
            remember(list);
        }
    }

    @Override
    public List<Map.Entry<String, PublishedList>> page(@Nullable String after) {
        return records.page(after);
    }

    private static byte[] bytes(PublishedList list) {
        return StoredFormat.LIST.write(
                new StoredList(list.version(), list.revision(), StoredForms.of(list.neighbors())));
    }

    private void remember(PublishedList list) {
        int size = list.neighbors().size();
        Copy copy = copies.get(list.id());
        if (copy == null || copy.ids.length < size) {
            forget(list.id());
            if (heapBytes(size) > room) {
                complete = false;
                return;
            }
            room -= heapBytes(size);
            copy = new Copy(size);
            copies.put(list.id(), copy);
        }
        copy.set(list);
    }

    private void forget(String id) {
        Copy copy = copies.remove(id);
        if (copy != null) {
            room += heapBytes(copy.ids.length);
        }
    }

    private static long heapBytes(int capacity) {
        return COPY_BYTES + (long) ENTRY_BYTES * capacity;
    }
}
