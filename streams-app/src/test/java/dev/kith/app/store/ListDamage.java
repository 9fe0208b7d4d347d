package dev.kith.app.store;

import dev.kith.avro.internal.StoredList;

/** Damages stored lists, for tests of what notices. */
public final class ListDamage {
    private ListDamage() {}

    /** A stored list without its best neighbor. */
    public static byte[] withoutFirst(byte[] stored) {
        StoredList list = StoredFormat.LIST.read(stored);
        list.setNeighbors(list.getNeighbors().stream().skip(1).toList());
        return StoredFormat.LIST.write(list);
    }
}
