package dev.kith.engine.disk;

import org.roaringbitmap.RoaringBitmap;

/** Nodes whose values share a file, and are loaded together. {@link ProfileFiles} keeps the figures up to date. */
final class Partition {
    final RecordFile file;
    final RoaringBitmap members = new RoaringBitmap();

    /** The memory that the members take when loaded. */
    long weight;

    /** The length of the members' records. The rest of the file belongs to changed and deleted nodes. */
    long liveBytes;

    /** Its place in the layout, during a search. */
    int number;

    /** Whether its cells no longer cover its members well. */
    boolean disordered = true;

    Partition(RecordFile file) {
        this.file = file;
    }

    long deadBytes() {
        return file.size() - liveBytes;
    }
}
