package dev.kith.engine.kind;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;

/** How rare each item of one property was when a snapshot was taken. Immutable, and equal only to itself. */
public final class Rarities {
    /** Before the first snapshot, all items are equally rare. */
    public static final Rarities NONE = new Rarities(0, Long2IntMaps.EMPTY_MAP);

    private final long nodes;
    private final Long2IntMap holders;

    /**
     * @param nodes that had a value
     * @param holders how many of them had each item, by its {@linkplain Value#keys key}; nobody may change it afterwards
     */
    public Rarities(long nodes, Long2IntMap holders) {
        this.nodes = nodes;
        this.holders = holders;
    }

    /** Above 0. An item that the snapshot lacks counts as one node's. */
    public double of(long key) {
        return Math.log1p((double) Math.max(1, nodes) / Math.max(1, holders.get(key)));
    }
}
