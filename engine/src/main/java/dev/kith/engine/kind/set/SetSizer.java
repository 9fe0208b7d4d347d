package dev.kith.engine.kind.set;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Sizer;
import dev.kith.engine.kind.Value;
import dev.kith.engine.limits.Bytes;
import java.util.List;

/** Sizes sets by a sample of their items. */
final class SetSizer implements Sizer {
    private static final Bytes INTEGER = new Bytes(8, 8);

    /** A string item's reference and key, and its own object unless the reader shares that. */
    private static final Bytes STRING = new Bytes(12, 68);

    private static final Bytes CHARACTER = new Bytes(0, 2);

    /** An item's weight, and its copy in the order of the keys. */
    private static final Bytes WEIGHT = new Bytes(0, 8);

    private static final Bytes WEIGHTED_SET = new Bytes(4, 104);
    private static final Bytes POSTED_WEIGHT = new Bytes(0, 6);
    private static final Bytes RARITY = new Bytes(0, 4);

    /** An item in the snapshot of rarities. */
    private static final Bytes COUNTED_ITEM = new Bytes(0, 32);

    private static final Bytes POSTING = new Bytes(4, 6);
    private static final Bytes POSTINGS_LIST = new Bytes(0, 72);

    private final DistinctKeys different = new DistinctKeys();
    private long itemsSeen;
    private long stringsSeen;
    private long charactersSeen;

    @Override
    public int count(Value value) {
        ItemSet set = (ItemSet) value;
        different.add(set.keys());
        for (String text : set.strings()) {
            charactersSeen += text.length();
        }
        stringsSeen += set.strings().size();
        itemsSeen += set.size();
        return set.size();
    }

    /** Having seen no item, it assumes integers, and about as many different ones as there are nodes. */
    @Override
    public Size size(long items, long nodes, List<Metric> metrics) {
        double kept = (double) items / Math.max(1, itemsSeen);
        long strings = Math.round(stringsSeen * kept);
        long characters = Math.round(charactersSeen * kept);
        long distinct = Math.min(items, itemsSeen == 0 ? nodes : different.count());
        Bytes index = POSTING.times(items).plus(POSTINGS_LIST.times(distinct));
        Bytes values =
                INTEGER.times(items - strings).plus(STRING.times(strings)).plus(CHARACTER.times(characters));
        if (metrics.stream().anyMatch(SetMetric::weighsItems)) {
            values = values.plus(WEIGHT.times(items)).plus(WEIGHTED_SET.times(nodes));
            index = index.plus(POSTED_WEIGHT.times(items)).plus(POSTINGS_LIST.times(distinct));
        }
        if (metrics.stream().anyMatch(Metric::takesRarities)) {
            values = values.plus(RARITY.times(items)).plus(COUNTED_ITEM.times(distinct));
        }
        return new Size(values, index, Integer.BYTES * (items - strings) + characters, 0);
    }
}
