package dev.kith.engine.kind.set;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;

/** About how many different keys there are among many. */
public final class DistinctKeys {
    /** One in this many is kept, chosen by hash. */
    private static final int SAMPLING = 32;

    private final LongOpenHashSet sample = new LongOpenHashSet();

    public void add(long[] keys) {
        for (long key : keys) {
            if (HashCommon.murmurHash3(key) % SAMPLING == 0) {
                sample.add(key);
            }
        }
    }

    public long count() {
        return (long) sample.size() * SAMPLING;
    }
}
