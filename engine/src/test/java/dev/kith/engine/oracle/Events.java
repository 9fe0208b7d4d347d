package dev.kith.engine.oracle;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.GraphSettings;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Short ways to write events and settings for a graph with one property. */
public final class Events {
    public static final String PROPERTY = "value";

    private Events() {}

    public static GraphSettings.Builder settings(Metric metric) {
        return settings(metric, 0);
    }

    public static GraphSettings.Builder settings(Metric metric, int dimensions) {
        return settings(ProfileSchema.of(new Property(PROPERTY, metric, 1, dimensions)));
    }

    public static GraphSettings.Builder settings(ProfileSchema schema) {
        return GraphSettings.builder(schema).seed(42).concurrency(2);
    }

    public static String id(int node) {
        return "n" + node;
    }

    public static Event put(String id, Value value, String... labels) {
        return new Event.Replace(id, new Profile(Map.of(PROPERTY, value), Set.of(labels), Map.of()));
    }

    /** Sets the nodes numbered from {@code from} up to {@code to}. */
    public static List<Event> puts(int from, int to, IntFunction<Value> value) {
        return IntStream.range(from, to)
                .mapToObj(node -> put(id(node), value.apply(node)))
                .toList();
    }

    public static List<Event> deletes(int from, int to) {
        return IntStream.range(from, to)
                .<Event>mapToObj(node -> new Event.Delete(id(node)))
                .toList();
    }

    public static FloatVector gaussian(Random random, int dimensions) {
        return around(new float[dimensions], 1, random);
    }

    public static FloatVector around(float[] center, double deviation, Random random) {
        float[] components = new float[center.length];
        for (int i = 0; i < components.length; i++) {
            components[i] = (float) (center[i] + deviation * random.nextGaussian());
        }
        return FloatVector.of(components);
    }
}
