package dev.kith.app.faults;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.app.topology.Points.Event;
import dev.kith.engine.report.Neighbor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * Seeded events that insert, replace and delete Gaussian vectors, and what must hold once they are all applied. Unlike
 * points in a plane, such vectors leave a large graph approximate, so a fault has recall to cost.
 */
final class Population {
    static final int TOP_K = 10;
    static final int DIMENSIONS = 32;

    private static final int RECALL_SAMPLE = 2_000;
    private static final double TOLERANCE = 1e-6;

    private final Map<String, float[]> vectors = new HashMap<>();
    private final Map<String, Integer> insertions = new HashMap<>();
    private final Random random;
    private final int ids;
    private final boolean sliding;
    private int events;

    Population(int ids, long seed) {
        this(ids, seed, false);
    }

    /** Keeps this many nodes: in turn a new id comes, the oldest goes, and one of the others changes. */
    static Population sliding(int nodes, long seed) {
        return new Population(nodes, seed, true);
    }

    private Population(int ids, long seed, boolean sliding) {
        this.ids = ids;
        this.sliding = sliding;
        this.random = new Random(seed);
    }

    /** The first events insert every node. Of the later ones a fifth are deletes, in both of their forms. */
    Event next() {
        int turn = events++ - ids;
        if (turn < 0) {
            return put(turn + ids);
        }
        if (!sliding) {
            int node = random.nextInt(ids);
            return random.nextInt(5) == 0 ? delete(node) : put(node);
        }
        int oldest = turn / 3;
        return switch (turn % 3) {
            case 0 -> put(oldest + ids);
            case 1 -> delete(oldest);
            default -> put(oldest + 1 + random.nextInt(ids));
        };
    }

    private Event delete(int node) {
        vectors.remove("n" + node);
        return new Event("n" + node, random.nextBoolean() ? null : "{\"_op\": \"delete\"}");
    }

    /** Each node links to the one before it, which may be gone. */
    private Event put(int node) {
        String id = "n" + node;
        float[] vector = new float[DIMENSIONS];
        for (int i = 0; i < DIMENSIONS; i++) {
            vector[i] = (float) random.nextGaussian();
        }
        if (vectors.put(id, vector) == null) {
            insertions.merge(id, 1, Integer::sum);
        }
        return new Event(id, "{\"embedding\": " + Arrays.toString(vector) + ", \"links\": [\"n" + (node - 1) + "\"]}");
    }

    int events() {
        return events;
    }

    /** How often the node came into being. */
    int insertions(String id) {
        return insertions.getOrDefault(id, 0);
    }

    Set<String> deleted() {
        return insertions.keySet().stream()
                .filter(id -> !vectors.containsKey(id))
                .collect(toSet());
    }

    /** Asserts that exactly the present nodes have lists, and that each is full, ordered and up to date. */
    void assertInvariants(Map<String, List<Neighbor>> lists) {
        assertThat(lists.keySet().stream().filter(id -> !vectors.containsKey(id)))
                .as("deleted nodes that have a list")
                .isEmpty();
        assertThat(vectors.keySet().stream().filter(id -> !lists.containsKey(id)))
                .as("nodes that have no list")
                .isEmpty();
        lists.forEach((id, list) -> {
            assertThat(list).as("the list of %s", id).hasSize(TOP_K).isSortedAccordingTo(Neighbor.BEST_FIRST);
            assertThat(list.stream().map(Neighbor::id))
                    .as("the list of %s", id)
                    .doesNotHaveDuplicates()
                    .doesNotContain(id)
                    .allMatch(vectors::containsKey, "is not deleted");
            for (Neighbor neighbor : list) {
                assertThat(neighbor.similarity())
                        .as("the score of %s in the list of %s", neighbor.id(), id)
                        .isCloseTo(similarity(vectors.get(id), vectors.get(neighbor.id())), within(TOLERANCE));
            }
        });
    }

    /** The share of true neighbors in the lists of the first nodes, by brute force. */
    double recall(Map<String, List<Neighbor>> lists) {
        return vectors.keySet().stream()
                .sorted()
                .limit(RECALL_SAMPLE)
                .mapToDouble(id -> recall(vectors.get(id), lists.get(id)))
                .average()
                .orElseThrow();
    }

    private double recall(float[] vector, List<Neighbor> list) {
        double worstListed = list.get(TOP_K - 1).similarity();
        double[] rivals = vectors.values().stream()
                .filter(other -> other != vector)
                .mapToDouble(other -> similarity(vector, other))
                .filter(score -> score >= worstListed - TOLERANCE)
                .sorted()
                .toArray();
        double worstTrue = rivals[rivals.length - TOP_K];
        long found = list.stream()
                .filter(neighbor -> neighbor.similarity() >= worstTrue - TOLERANCE)
                .count();
        return (double) found / TOP_K;
    }

    private static double similarity(float[] a, float[] b) {
        double squares = 0;
        for (int i = 0; i < DIMENSIONS; i++) {
            double difference = (double) a[i] - b[i];
            squares += difference * difference;
        }
        return 1 / (1 + Math.sqrt(squares));
    }
}
