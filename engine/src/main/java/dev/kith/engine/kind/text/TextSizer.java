package dev.kith.engine.kind.text;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Sizer;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.DistinctKeys;
import dev.kith.engine.limits.Bytes;
import java.util.List;

/** Sizes texts by their bytes and their trigrams. */
final class TextSizer implements Sizer {
    /** The string, the array of rarities, and the column's figures for one text. */
    private static final Bytes TEXT = new Bytes(48, 128);

    /** Three bytes of UTF-8 are one to three characters, of one or two bytes each. */
    private static final Bytes THREE_BYTES = new Bytes(2, 6);

    /** Its key and its rarity. */
    private static final Bytes TRIGRAM = new Bytes(12, 12);

    private static final Bytes POSTING = new Bytes(4, 6);

    /** A different trigram's posting, and its count in the snapshot of rarities. */
    private static final Bytes DIFFERENT_TRIGRAM = new Bytes(0, 104);

    private final DistinctKeys different = new DistinctKeys();
    private long trigramsSeen;
    private long bytesSeen;

    @Override
    public int count(Value value) {
        different.add(value.keys());
        trigramsSeen += value.keys().length;
        bytesSeen += value.bytes();
        return value.keys().length;
    }

    /** Having seen no text, it assumes a byte for each trigram, and as many different ones as there are nodes. */
    @Override
    public Size size(long trigrams, long nodes, List<Metric> metrics) {
        long bytes = trigramsSeen == 0 ? trigrams : Math.round((double) bytesSeen * trigrams / trigramsSeen);
        long distinct = Math.min(trigrams, trigramsSeen == 0 ? nodes : different.count());
        Bytes values = TEXT.times(Math.min(trigrams, nodes * metrics.size()))
                .plus(THREE_BYTES.times(bytes / 3))
                .plus(TRIGRAM.times(trigrams));
        return new Size(values, POSTING.times(trigrams).plus(DIFFERENT_TRIGRAM.times(distinct)), bytes, 0);
    }
}
