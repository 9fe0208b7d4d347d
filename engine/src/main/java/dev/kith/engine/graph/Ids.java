package dev.kith.engine.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;

/** Numbers ids densely, and hands freed numbers out again. No node has the empty id: it marks a slot without one. */
public final class Ids {
    /** What {@link #slotOf} gives for an unknown id. */
    public static final int NONE = -1;

    private final Object2IntOpenHashMap<String> slots = new Object2IntOpenHashMap<>();
    private final ObjectArrayList<String> ids = new ObjectArrayList<>();
    private final IntArrayList free = new IntArrayList();

    public Ids() {
        slots.defaultReturnValue(NONE);
    }

    public int slotOf(String id) {
        return slots.getInt(id);
    }

    public String idOf(int slot) {
        return ids.get(slot);
    }

    /** The id's slot, which is new if the id is. */
    public int claim(String id) {
        int slot = slots.getInt(id);
        if (slot == NONE) {
            slot = claimUnnamed();
            ids.set(slot, id);
            slots.put(id, slot);
        }
        return slot;
    }

    public int claimUnnamed() {
        if (!free.isEmpty()) {
            return free.popInt();
        }
        if (ids.size() > Entry.MAX_SLOT) {
            throw new IllegalStateException("a shard holds at most " + Entry.MAX_SLOT + " ids; use more shards");
        }
        ids.add("");
        return ids.size() - 1;
    }

    public void release(int slot) {
        slots.removeInt(ids.set(slot, ""));
        free.add(slot);
    }

    public boolean isNamed(int slot) {
        return !ids.get(slot).isEmpty();
    }

    public int size() {
        return slots.size();
    }

    /** Every slot is below this. */
    public int bound() {
        return ids.size();
    }
}
