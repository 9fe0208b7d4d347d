package dev.kith.engine.report;

/** The work of keeping profiles on disk; all 0 while they fit in memory. */
public record DiskStats(int partitions, long loads, long unloads, long bytesRead) {
    public static final DiskStats NONE = new DiskStats(0, 0, 0, 0);

    public DiskStats plus(DiskStats other) {
        return new DiskStats(
                partitions + other.partitions,
                loads + other.loads,
                unloads + other.unloads,
                bytesRead + other.bytesRead);
    }
}
