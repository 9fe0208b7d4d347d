package dev.kith.app.store;

import dev.kith.avro.internal.ScoredId;
import dev.kith.avro.internal.StoredNumber;
import dev.kith.avro.internal.StoredProfile;
import dev.kith.avro.internal.StoredSet;
import dev.kith.engine.profile.FloatVector;
import dev.kith.engine.profile.ItemSet;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.Scalar;
import dev.kith.engine.profile.Value;
import dev.kith.engine.report.Neighbor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns the engine's profiles and neighbors into their Avro records, and back, without loss. */
final class StoredForms {
    private StoredForms() {}

    static StoredProfile of(Profile profile) {
        Map<String, StoredNumber> numbers = new HashMap<>();
        Map<String, StoredSet> sets = new HashMap<>();
        Map<String, ByteBuffer> vectors = new HashMap<>();
        profile.values().forEach((name, value) -> {
            if (value instanceof Scalar scalar) {
                numbers.put(name, new StoredNumber(scalar.value(), scalar.remainder()));
            } else if (value instanceof ItemSet set) {
                sets.put(
                        name,
                        new StoredSet(
                                Arrays.stream(set.integers()).boxed().toList(), set.strings(), bytes(set.weights())));
            } else {
                vectors.put(name, bytes(((FloatVector) value).components()));
            }
        });
        return new StoredProfile(
                numbers, sets, vectors, List.copyOf(profile.labels()), profile.links(), profile.attributes());
    }

    static Profile profile(StoredProfile stored) {
        Map<String, Value> values = new HashMap<>();
        stored.getNumbers()
                .forEach((name, number) -> values.put(name, new Scalar(number.getValue(), number.getRemainder())));
        stored.getSets().forEach((name, set) -> values.put(name, items(set)));
        stored.getVectors().forEach((name, bytes) -> values.put(name, FloatVector.of(floats(bytes))));
        Map<String, List<String>> links = new HashMap<>();
        stored.getLinks().forEach((type, ids) -> links.put(type, List.copyOf(ids)));
        return new Profile(values, Set.copyOf(stored.getLabels()), links, stored.getAttributes());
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

    private static ItemSet items(StoredSet set) {
        return ItemSet.of(set.getIntegers().stream().mapToLong(Long::longValue).toArray(), set.getStrings())
                .weighted(floats(set.getWeights()));
    }

    private static ByteBuffer bytes(float[] floats) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * floats.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(floats);
        return bytes;
    }

    private static float[] floats(ByteBuffer bytes) {
        float[] floats = new float[bytes.remaining() / Float.BYTES];
        bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(floats);
        return floats;
    }
}
