package dev.kith.engine.kind.vector;

import static dev.kith.engine.oracle.Events.PROPERTY;
import static dev.kith.engine.oracle.Events.around;
import static dev.kith.engine.oracle.Events.puts;
import static dev.kith.engine.oracle.Events.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.engine.kind.Rarities;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.oracle.BruteForce;
import dev.kith.engine.oracle.CheckedGraph;
import dev.kith.engine.oracle.CheckedGraph.Mode;
import dev.kith.engine.oracle.Formulas;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The metrics that take a scale, from the smallest components that float32 holds to the largest. */
class VectorMetricTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"EUCLIDEAN, 5, 0.5", "EUCLIDEAN, 20, 0.8", "EUCLIDEAN_SQUARED, 25, 0.5", "DOT, 4, 0.75"})
    void aScaleSetsWhatAPairScores(VectorMetric metric, double scale, double score) {
        assertThat(columnOf(metric, scale, FloatVector.of(1, 0), FloatVector.of(4, 4))
                        .score(0, 1))
                .isCloseTo(score, within(1e-9));
    }

    @Test
    void anAngleTakesNoScale() {
        assertThat(VectorMetric.values())
                .filteredOn(metric -> !metric.takesScale())
                .containsExactly(VectorMetric.COSINE, VectorMetric.PEARSON);
    }

    @ParameterizedTest
    @EnumSource(names = {"EUCLIDEAN", "EUCLIDEAN_SQUARED", "DOT"})
    void aScoreFollowsItsFormulaInEitherOrder(VectorMetric metric) {
        for (int pair = 0; pair < 3000; pair++) {
            float[] zero = new float[1 + random.nextInt(400)];
            double size = Math.pow(10, random.nextInt(-30, 30));
            double scale = usualScale(metric, size) * Math.pow(10, random.nextDouble(-5, 3));
            FloatVector a = around(zero, size, random);
            FloatVector b = pair % 2 == 0 ? around(zero, size, random) : acrossFrom(a);
            VectorColumn column = columnOf(metric, scale, a, b);
            assertThat(column.score(0, 1))
                    .isCloseTo(
                            Formulas.similarity(schemaOf(metric, scale), profileOf(a), profileOf(b)),
                            within(BruteForce.TOLERANCE))
                    .isEqualTo(column.score(1, 0));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EUCLIDEAN", "EUCLIDEAN_SQUARED", "DOT"})
    void noBoundLosesANeighborAtAnyScale(VectorMetric metric) {
        for (double size : new double[] {1e-30, 1e-21, 1e-3, 1, 1e6, 1e18, 1e30}) {
            for (Mode mode : Mode.values()) {
                float[] center =
                        around(new float[19], size * random.nextInt(3), random).components();
                ProfileSchema schema = schemaOf(metric, 10 * usualScale(metric, size));
                try (CheckedGraph graph = CheckedGraph.of(
                        mode,
                        settings(schema).topK(3).build(),
                        puts(0, 300, node -> around(center, size * random.nextExponential(), random)))) {
                    graph.assertExact();
                }
            }
        }
    }

    private static double usualScale(VectorMetric metric, double size) {
        return metric == VectorMetric.EUCLIDEAN ? size : size * size;
    }

    /** A vector whose inner product with this one cancels to nearly nothing. */
    private static FloatVector acrossFrom(FloatVector vector) {
        float[] from = vector.components();
        float[] across = new float[from.length];
        for (int i = 0, j = from.length - 1; i < j; i++, j--) {
            across[i] = from[j];
            across[j] = -from[i];
        }
        return FloatVector.of(across);
    }

    private static VectorColumn columnOf(VectorMetric metric, double scale, FloatVector a, FloatVector b) {
        VectorColumn column = metric.newColumn(new Tuning(scale, 0, Rarities.NONE));
        column.grow(2);
        column.set(0, a);
        column.set(1, b);
        return column;
    }

    private static ProfileSchema schemaOf(VectorMetric metric, double scale) {
        return ProfileSchema.of(Property.of(PROPERTY, metric).with(new Tuning(scale, 0, Rarities.NONE)));
    }

    private static Profile profileOf(FloatVector vector) {
        return Profile.of(Map.of(PROPERTY, vector));
    }
}
