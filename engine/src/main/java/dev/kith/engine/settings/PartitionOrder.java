package dev.kith.engine.settings;

/**
 * The order in which pairs of partitions are loaded. Each order keeps one partition, the pivot, in memory while the
 * partitions that it shares work with pass by. A partition's degree is the number of those.
 */
public enum PartitionOrder {
    /** Pivots and their partners by number. */
    SEQUENTIAL,
    /** Pivots by falling degree, and their partners by falling degree. */
    HIGH_LOW,
    /** Pivots by falling degree, and their partners by rising degree. */
    LOW_HIGH,
    /** Partners by rising remaining degree; the last, which is already loaded, is the next pivot. */
    CHAINED;

    /** The order that needs the fewest loads. */
    public static final PartitionOrder DEFAULT = CHAINED;
}
