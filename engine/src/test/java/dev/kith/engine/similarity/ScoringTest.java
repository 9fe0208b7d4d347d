package dev.kith.engine.similarity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScoringTest {
    private static final int SLOTS = 80;
    private static final ProfileSchema SCHEMA = ProfileSchema.of(
            new Property("unit", VectorMetric.COSINE, 0.3, 3),
            new Property("shape", VectorMetric.PEARSON, 1, 3),
            new Property("tags", SetMetric.JACCARD, 7, 0),
            new Property("films", SetMetric.OVERLAP, 2, 0),
            new Property("age", NumberMetric.SCALAR, 1, 0));

    private final Random random = new Random(3);

    @Test
    void noBoundDropsAPairThatExactlyMeetsItsNeed() {
        ProfileTable table = new ProfileTable(SCHEMA);
        for (int slot = 0; slot < SLOTS; slot++) {
            table.put(slot, SCHEMA.canonical(profile()));
        }
        Scoring scoring = new Scoring(table);
        for (int pair = 0; pair < SLOTS * SLOTS; pair++) {
            int a = pair / SLOTS;
            int b = pair % SLOTS;
            float score = scores(scoring, b, a, 0).get(0);
            assertThat(scores(scoring, a, b, score)).containsExactly(score);
            assertThat(scores(scoring, a, b, score + 1e-5f)).isEmpty();
        }
    }

    private static List<Float> scores(Scoring scoring, int a, int b, float need) {
        List<Float> scores = new ArrayList<>();
        scoring.add(a, b, need);
        scoring.finish((query, candidate, score) -> scores.add(score));
        return scores;
    }

    /** Shards and partition files pass canonical values on, and must score them as their owner does. */
    @Test
    void aCanonicalValueIsItsOwnCanonicalForm() {
        for (int i = 0; i < 2000; i++) {
            Map<String, Value> canonical = SCHEMA.canonical(profile());
            assertThat(SCHEMA.canonical(Profile.of(canonical))).isEqualTo(canonical);
        }
    }

    private Profile profile() {
        return Profile.of(Map.of(
                "unit", FloatVector.of(random.nextFloat(), -random.nextFloat(), 100 * random.nextFloat()),
                "shape", FloatVector.of(50 + random.nextFloat(), 50 + random.nextFloat(), 50 + random.nextFloat()),
                "tags", ItemSet.of(random.longs(random.nextInt(150), 0, 200).toArray()),
                "films", ItemSet.of(random.longs(random.nextInt(6), 0, 12).toArray()),
                "age", Scalar.of(random.nextInt(5))));
    }
}
