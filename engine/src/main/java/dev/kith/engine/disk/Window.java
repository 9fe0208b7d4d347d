package dev.kith.engine.disk;

import dev.kith.engine.kind.Column;
import dev.kith.engine.similarity.ProfileTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The values that are in memory, in a table by slot like the in-memory engine's. Of a partition it reads only the
 * members that are asked for, and keeps them until it needs the room. That makes two full partitions, or more that are
 * partly loaded.
 */
final class Window {
    private final ProfileTable table;
    private final ProfileFiles files;
    private final long room;
    private final List<Column> columns;
    private final VectorPool pool = new VectorPool();

    /** The partitions in memory, least recently used first. */
    private final Set<Partition> open = new LinkedHashSet<>();

    private final BitSet loaded = new BitSet();
    private BitSet pinned = new BitSet();
    private @Nullable Partition pivot;
    private long weight;
    private long loads;

    Window(ProfileTable table, ProfileFiles files, long room) {
        this.table = table;
        this.files = files;
        this.room = room;
        // Terms of one name share their arrays, which must return to the pool only once.
        Map<String, Column> byName = new HashMap<>();
        table.terms().forEach(term -> byName.put(term.name(), term.column()));
        this.columns = List.copyOf(byName.values());
    }

    static BitSet setOf(int[] slots) {
        BitSet set = new BitSet();
        for (int slot : slots) {
            set.set(slot);
        }
        return set;
    }

    /** Brings the slots' values into the table. Those of visitors are there already. */
    void load(BitSet slots) {
        Map<Partition, IntList> missing = missingOf(slots, pinned);
        for (Partition partition : missing.keySet()) {
            loads += open.remove(partition) ? 0 : 1;
            open.add(partition);
        }
        makeRoom(missing, missing.keySet());
        missing.forEach(this::read);
    }

    /** Loads slots from any partitions, and keeps them loaded until the next call. */
    void pin(BitSet slots) {
        BitSet released = pinned;
        released.andNot(slots);
        pinned = (BitSet) slots.clone();
        released.stream()
                .filter(slot -> loaded.get(slot) && !open.contains(files.homeOf(slot)))
                .forEach(this::unload);
        Map<Partition, IntList> missing = missingOf(slots, loaded);
        makeRoom(missing, Set.of());
        missing.forEach(this::read);
    }

    /** Keeps one partition open while others come and go. */
    void pivotOn(@Nullable Partition partition) {
        pivot = partition;
    }

    /** Takes the slot's values out of the table, if they were loaded. */
    void unload(int slot) {
        if (loaded.get(slot)) {
            for (Column column : columns) {
                column.recycle(slot, pool::give);
            }
            table.put(slot, Map.of());
            loaded.clear(slot);
            weight -= files.weightOf(slot);
        }
    }

    void clear() {
        for (int slot = loaded.nextSetBit(0); slot >= 0; slot = loaded.nextSetBit(slot)) {
            unload(slot);
        }
        pinned.clear();
        open.clear();
    }

    long loads() {
        return loads;
    }

    long unloads() {
        return loads - open.size();
    }

    /** Has an entry for the partition of each slot that is not left out, with those that are not loaded. */
    private Map<Partition, IntList> missingOf(BitSet slots, BitSet leftOut) {
        Map<Partition, IntList> missing = new LinkedHashMap<>();
        for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            if (!leftOut.get(slot) && files.contains(slot)) {
                IntList ofPartition = missing.computeIfAbsent(files.homeOf(slot), partition -> new IntArrayList());
                if (!loaded.get(slot)) {
                    ofPartition.add(slot);
                }
            }
        }
        return missing;
    }

    private void makeRoom(Map<Partition, IntList> missing, Set<Partition> kept) {
        long needed = missing.values().stream()
                .flatMapToInt(IntList::intStream)
                .mapToLong(files::weightOf)
                .sum();
        for (Iterator<Partition> oldest = open.iterator(); oldest.hasNext() && weight + needed > room; ) {
            Partition partition = oldest.next();
            if (!kept.contains(partition) && !partition.equals(pivot)) {
                oldest.remove();
                partition.members.stream().filter(slot -> !pinned.get(slot)).forEach(this::unload);
            }
        }
    }

    private void read(Partition partition, IntList slots) {
        files.read(partition, slots.toIntArray(), pool::take, table::put);
        slots.forEach(slot -> {
            loaded.set(slot);
            weight += files.weightOf(slot);
        });
    }
}
