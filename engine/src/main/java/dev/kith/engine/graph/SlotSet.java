package dev.kith.engine.graph;

import dev.kith.engine.parallel.Dice;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A set of slots that can be drawn from at random, however few of all slots it holds. */
public final class SlotSet {
    private final IntArrayList members = new IntArrayList();

    /** By slot: its index among the members. */
    private final IntArrayList places = new IntArrayList();

    void add(int slot) {
        while (places.size() <= slot) {
            places.add(0);
        }
        places.set(slot, members.size());
        members.add(slot);
    }

    void remove(int slot) {
        int last = members.popInt();
        if (last != slot) {
            members.set(places.getInt(slot), last);
            places.set(last, places.getInt(slot));
        }
    }

    public int size() {
        return members.size();
    }

    public int get(int index) {
        return members.getInt(index);
    }

    /** A random member of a set that is not empty. */
    public int draw(long seed, long key) {
        return get(Dice.below(size(), seed, key));
    }

    /** Up to so many random members, none twice. */
    public int[] sample(int count, long seed) {
        return Dice.sample(members.elements(), size(), count, seed);
    }

    public int[] toArray() {
        return members.toIntArray();
    }
}
