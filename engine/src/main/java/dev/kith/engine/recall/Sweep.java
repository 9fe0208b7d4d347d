package dev.kith.engine.recall;

import dev.kith.engine.graph.Roles;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Goes through a shard's sources a slice at a time, while nodes come and go. */
public final class Sweep {
    private final Roles roles;
    private int next;

    public Sweep(Roles roles) {
        this.roles = roles;
    }

    /** The next sources: so many, or fewer at the end. */
    public int[] take(int count) {
        IntArrayList slice = new IntArrayList();
        for (; next < roles.bound() && slice.size() < count; next++) {
            if (roles.isSource(next)) {
                slice.add(next);
            }
        }
        return slice.toIntArray();
    }

    public boolean isAtEnd() {
        return next >= roles.bound();
    }

    public void rewind() {
        next = 0;
    }
}
