package dev.kith.engine.shard;

import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.Value;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.shard.Message.Counts;
import it.unimi.dsi.fastutil.longs.Long2IntArrayMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** For each property that takes rarities, how many nodes have a value, and how many have each item. */
final class ItemCounts {
    /** Keeps a piece well within a message. */
    private static final int PIECE_ITEMS = 16_384;

    private final Map<String, Tally> byProperty = new LinkedHashMap<>();

    private static final class Tally {
        final Long2IntOpenHashMap holders = new Long2IntOpenHashMap();
        long nodes;
    }

    ItemCounts(ProfileSchema schema) {
        schema.takingRarities().forEach(property -> byProperty.put(property.name(), new Tally()));
    }

    /** Counts one node by its canonical values. */
    void add(Map<String, Value> values) {
        byProperty.forEach((property, tally) -> {
            Value value = values.get(property);
            if (value != null) {
                tally.nodes++;
                for (long key : value.keys()) {
                    tally.holders.addTo(key, 1);
                }
            }
        });
    }

    void add(Counts piece) {
        Tally tally = Objects.requireNonNull(byProperty.get(piece.id()));
        tally.nodes += piece.nodes();
        piece.holders().long2IntEntrySet().forEach(item -> tally.holders.addTo(item.getLongKey(), item.getIntValue()));
    }

    /** Ends the counting. Most items are one node's, as is any that a snapshot lacks, so those are dropped. */
    Map<String, Rarities> finish() {
        Map<String, Rarities> rarities = new HashMap<>();
        byProperty.forEach((property, tally) -> {
            tally.holders.values().removeIf((int holders) -> holders == 1);
            tally.holders.trim();
            rarities.put(property, new Rarities(tally.nodes, tally.holders));
        });
        return rarities;
    }

    /** At least one for each property. */
    List<Counts> pieces(int snapshot) {
        List<Counts> pieces = new ArrayList<>();
        int propertiesLeft = byProperty.size();
        for (Map.Entry<String, Tally> property : byProperty.entrySet()) {
            long[] keys = property.getValue().holders.keySet().toLongArray();
            Arrays.sort(keys); // adding them to another table in the order of this one would take quadratic time
            int[] holders = Arrays.stream(keys)
                    .mapToInt(property.getValue().holders::get)
                    .toArray();
            propertiesLeft--;
            for (int from = 0; from == 0 || from < keys.length; from += PIECE_ITEMS) {
                int to = Math.min(keys.length, from + PIECE_ITEMS);
                pieces.add(new Counts(
                        property.getKey(),
                        snapshot,
                        from == 0 ? property.getValue().nodes : 0,
                        new Long2IntArrayMap(Arrays.copyOfRange(keys, from, to), Arrays.copyOfRange(holders, from, to)),
                        propertiesLeft == 0 && to == keys.length));
            }
        }
        return pieces;
    }
}
