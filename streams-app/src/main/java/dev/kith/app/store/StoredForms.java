package dev.kith.app.store;

import dev.kith.avro.internal.ScoredId;
import dev.kith.avro.internal.StoredCounts;
import dev.kith.avro.internal.StoredProfile;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ValueCodec;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.shard.Message;
import it.unimi.dsi.fastutil.longs.Long2IntArrayMap;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns the engine's profiles and neighbors into their Avro records, and back, without loss. Format 1 kept the values of
 * each kind in a field of its own, which is only read.
 */
final class StoredForms {
    private StoredForms() {}

    static StoredProfile of(Profile profile) {
        Map<String, ByteBuffer> values = new HashMap<>();
        profile.values().forEach((name, value) -> values.put(name, ValueCodec.encode(value)));
        return new StoredProfile(
                Map.of(),
                Map.of(),
                Map.of(),
                List.copyOf(profile.labels()),
                profile.links(),
                profile.attributes(),
                values);
    }

    static Profile profile(StoredProfile stored) {
        Map<String, Value> values = new HashMap<>();
        stored.getValues().forEach((name, bytes) -> values.put(name, ValueCodec.decode(bytes)));
        readFormat1(stored, values);
        Map<String, List<String>> links = new HashMap<>();
        stored.getLinks().forEach((type, ids) -> links.put(type, List.copyOf(ids)));
        return new Profile(values, Set.copyOf(stored.getLabels()), links, stored.getAttributes());
    }

    static StoredCounts of(Message.Counts piece) {
        return new StoredCounts(
                piece.id(),
                piece.snapshot(),
                piece.nodes(),
                List.copyOf(piece.holders().keySet()),
                List.copyOf(piece.holders().values()),
                piece.last());
    }

    static Message.Counts counts(StoredCounts stored) {
        long[] keys = stored.getKeys().stream().mapToLong(Long::longValue).toArray();
        int[] holders = stored.getHolders().stream().mapToInt(Integer::intValue).toArray();
        return new Message.Counts(
                stored.getProperty(),
                stored.getSnapshot(),
                stored.getNodes(),
                new Long2IntArrayMap(keys, holders),
                stored.getLast());
    }

    static List<ScoredId> of(List<Neighbor> neighbors) {
        List<ScoredId> stored = new ArrayList<>(neighbors.size());
        for (Neighbor neighbor : neighbors) {
            stored.add(new ScoredId(neighbor.id(), (float) neighbor.similarity()));
        }
        return stored;
    }

    static List<Neighbor> neighbors(List<ScoredId> stored) {
        List<Neighbor> neighbors = new ArrayList<>(stored.size());
        for (ScoredId entry : stored) {
            neighbors.add(Neighbor.of(entry.getId(), entry.getScore()));
        }
        return neighbors;
    }

    private static void readFormat1(StoredProfile stored, Map<String, Value> values) {
        stored.getNumbers()
                .forEach((name, number) -> values.put(name, new Scalar(number.getValue(), number.getRemainder())));
        stored.getSets().forEach((name, set) -> {
            long[] integers =
                    set.getIntegers().stream().mapToLong(Long::longValue).toArray();
            values.put(name, ItemSet.of(integers, set.getStrings()));
        });
        stored.getVectors().forEach((name, bytes) -> {
            float[] components = new float[bytes.remaining() / Float.BYTES];
            bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(components);
            values.put(name, FloatVector.of(components));
        });
    }
}
