package dev.kith.formats.assembly;

import dev.kith.formats.events.RowKey;
import java.util.ArrayList;
import java.util.List;

/**
 * The remembered rows that give a node one item. The item has the weight of the latest.
 *
 * @param latest the last few of the rows, oldest first; none while all have one weight
 * @param olderWeight stands for all the others
 */
public record Givers(int rows, float olderWeight, List<Giver> latest) {
    public static final Givers NONE = new Givers(0, 1, List.of());

    private static final int MOST_WEIGHTS = 256;

    /** A row, by a hash of its key, and the weight that it gives. */
    public record Giver(int row, float weight) {}

    float weight() {
        return latest.isEmpty() ? olderWeight : latest.get(latest.size() - 1).weight();
    }

    Givers with(RowKey key, float weight) {
        if (rows == 0 || (latest.isEmpty() && weight == olderWeight)) {
            return new Givers(rows + 1, weight, List.of());
        }
        List<Giver> longer = new ArrayList<>(latest);
        longer.add(new Giver(hash(key), weight));
        float older = longer.size() > MOST_WEIGHTS ? longer.remove(0).weight() : olderWeight;
        return new Givers(rows + 1, older, longer);
    }

    Givers without(RowKey key) {
        int row = hash(key);
        return rows <= 1
                ? NONE
                : new Givers(
                        rows - 1,
                        olderWeight,
                        latest.stream().filter(giver -> giver.row() != row).toList());
    }

    /** It is stored, so it leaves out what a change of the shard count may append to the digest. */
    private static int hash(RowKey key) {
        return key.digest().substring(0, RowKey.DIGEST_LENGTH).hashCode();
    }
}
