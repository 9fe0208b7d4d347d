package dev.kith.engine.graph;

import java.util.Arrays;

/**
 * What each slot is to a search.
 *
 * <p>A <em>resident</em> is one of this shard's sources or targets. It is indexed and holds a list, even when it is no
 * source, because joins pass through it. A <em>visitor</em> is a profile from elsewhere that is here for one search: it
 * holds a list meanwhile and, as a target, is offered to the residents, but no other search finds it. {@link Ids#NONE} has no role.
 */
public final class Roles {
    private static final int RESIDENT = 1;
    private static final int SOURCE = 2;
    private static final int TARGET = 4;
    private static final int VISITOR = 8;

    private final SlotSet residents = new SlotSet();
    private final SlotSet sources = new SlotSet();
    private final SlotSet targets = new SlotSet();
    private byte[] flags = {};

    /** Gives a slot that has no role the roles of a resident. */
    public void settle(int slot, boolean source, boolean target) {
        set(slot, RESIDENT | (source ? SOURCE : 0) | (target ? TARGET : 0));
        residents.add(slot);
        if (source) {
            sources.add(slot);
        }
        if (target) {
            targets.add(slot);
        }
    }

    /** Gives a slot that has no role the role of a visitor. */
    public void visit(int slot, boolean target) {
        set(slot, VISITOR | (target ? TARGET : 0));
    }

    public void clear(int slot) {
        if (isResident(slot)) {
            residents.remove(slot);
            if (isSource(slot)) {
                sources.remove(slot);
            }
            if (isTarget(slot)) {
                targets.remove(slot);
            }
        }
        set(slot, 0);
    }

    private void set(int slot, int roles) {
        if (slot >= flags.length) {
            flags = Arrays.copyOf(flags, slot + slot / 4 + 16);
        }
        flags[slot] = (byte) roles;
    }

    private boolean has(int slot, int role) {
        return slot >= 0 && slot < flags.length && (flags[slot] & role) != 0;
    }

    public boolean isResident(int slot) {
        return has(slot, RESIDENT);
    }

    /** Moves the residents among so many slots to the front, and returns their number. */
    public int keepResidents(int[] slots, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int slot = slots[i];
            slots[kept] = slot;
            kept += slot < flags.length ? flags[slot] & RESIDENT : 0;
        }
        return kept;
    }

    public boolean isVisitor(int slot) {
        return has(slot, VISITOR);
    }

    /** Whether the slot's list is published. */
    public boolean isSource(int slot) {
        return has(slot, SOURCE);
    }

    /** Whether the slot may be offered to lists. */
    public boolean isTarget(int slot) {
        return has(slot, TARGET);
    }

    public SlotSet residents() {
        return residents;
    }

    /** The residents that are sources. */
    public SlotSet sources() {
        return sources;
    }

    /** The residents that are targets. */
    public SlotSet targets() {
        return targets;
    }

    public int sourceCount() {
        return sources.size();
    }
}
