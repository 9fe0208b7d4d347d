package dev.kith.engine.kind.set;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.Tuning;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CosineBoundTest {
    private static final int SETS = 100;

    @ParameterizedTest
    @ValueSource(doubles = {0, 4})
    void itIsNeverBelowTheScoreAndSeldomFarAbove(double shrink) {
        Random random = new Random(1);
        Long2IntOpenHashMap holders = new Long2IntOpenHashMap();
        random.longs(2000, 0, 300).forEach(key -> holders.addTo(key, 1));
        SetColumn sets = new SetColumn(SetMetric.TFIDF, new Tuning(1, shrink, new Rarities(SETS, holders)));
        sets.grow(SETS);
        for (int slot = 0; slot < SETS; slot++) {
            ItemSet items =
                    ItemSet.of(random.longs(1 + random.nextInt(60), 0, 300).toArray());
            float[] weights = new float[slot % 4 == 0 ? items.size() : 0];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = slot == 0 ? 0 : random.nextFloat(-1, 4);
            }
            sets.set(slot, items.weighted(weights));
        }
        ItemWeights weights = Objects.requireNonNull(sets.weights());
        CosineBound bound = new CosineBound(sets);
        int close = 0;

        for (int a = 0; a < SETS; a++) {
            bound.begin(weights, a);
            for (int b = 0; b < SETS; b++) {
                assertThat(bound.atMost(weights, b)).isGreaterThanOrEqualTo(sets.score(a, b));
                close += bound.atMost(weights, b) < sets.score(a, b) + 0.05 ? 1 : 0;
            }
        }

        assertThat(close).isGreaterThan(SETS * SETS / 2);
    }
}
