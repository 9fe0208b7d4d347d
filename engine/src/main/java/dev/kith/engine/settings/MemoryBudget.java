package dev.kith.engine.settings;

import java.nio.file.Path;

/**
 * The most memory that profiles may take.
 *
 * @param folder where the other profiles go; all that the engine writes there is derived, and may be deleted
 */
public record MemoryBudget(long bytes, Path folder, PartitionOrder order) {
    public MemoryBudget(long bytes, Path folder) {
        this(bytes, folder, PartitionOrder.DEFAULT);
    }
}
