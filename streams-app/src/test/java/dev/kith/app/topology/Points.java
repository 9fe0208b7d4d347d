package dev.kith.app.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Points in a plane: seeded JSON events that move them about, and the lists that brute force gives for them. */
public final class Points {
    public static final int TOP_K = 3;

    private final Map<String, float[]> positions = new TreeMap<>();
    private final Random random;

    /** An input record; a null value is a tombstone. */
    public record Event(String key, String json) {}

    public Points(long seed) {
        random = new Random(seed);
    }

    public static GraphSettings.Builder settings() {
        return GraphSettings.builder(ProfileSchema.of(new Property("at", VectorMetric.EUCLIDEAN, 1, 2)))
                .topK(TOP_K)
                .concurrency(1)
                .seed(1);
    }

    public Event put(String id, float x, float y) {
        positions.put(id, new float[] {x, y});
        return new Event(id, "{\"id\": \"%s\", \"at\": [%s, %s]}".formatted(id, x, y));
    }

    public Event delete(String id) {
        positions.remove(id);
        return new Event(id, random.nextBoolean() ? null : "{\"id\": \"%s\", \"_op\": \"delete\"}".formatted(id));
    }

    /** Inserts, moves and deletes among this many ids. */
    public List<Event> churn(int events, int ids) {
        List<Event> churn = new ArrayList<>();
        for (int i = 0; i < events; i++) {
            String id = "n" + random.nextInt(ids);
            churn.add(random.nextInt(5) == 0 ? delete(id) : put(id, random.nextFloat(10), random.nextFloat(10)));
        }
        return churn;
    }

    public int size() {
        return positions.size();
    }

    /** Asserts that these are the lists of all nodes, and that each is the true one. */
    public void assertExact(Map<String, List<Neighbor>> lists, int topK) {
        assertThat(lists.keySet()).containsExactlyInAnyOrderElementsOf(positions.keySet());
        lists.forEach((id, list) -> {
            List<Neighbor> best = best(id, topK);
            assertThat(list.stream().map(Neighbor::id))
                    .as("the list of %s", id)
                    .containsExactlyElementsOf(best.stream().map(Neighbor::id).toList());
            for (int i = 0; i < best.size(); i++) {
                assertThat(list.get(i).similarity()).isCloseTo(best.get(i).similarity(), within(1e-6));
            }
        });
    }

    private List<Neighbor> best(String id, int topK) {
        float[] at = positions.get(id);
        return positions.entrySet().stream()
                .filter(other -> !other.getKey().equals(id))
                .map(other -> new Neighbor(other.getKey(), 1 / (1 + distance(at, other.getValue()))))
                .sorted(Neighbor.BEST_FIRST)
                .limit(topK)
                .toList();
    }

    private static double distance(float[] a, float[] b) {
        return Math.hypot((double) a[0] - b[0], (double) a[1] - b[1]);
    }
}
