package dev.kith.engine.profile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProfileSchemaTest {
    @Test
    void valuesOfAnotherPropertyKindOrLengthCountAsMissing() {
        ProfileSchema schema = ProfileSchema.of(
                Property.of("age", NumberMetric.SCALAR),
                new Property("short", VectorMetric.COSINE, 1, 3),
                new Property("empty", VectorMetric.COSINE, 1, 3));
        Profile stored = Profile.of(Map.of(
                "age", Scalar.of(4), "short", FloatVector.of(1, 2), "empty", ItemSet.EMPTY, "gone", Scalar.of(1)));

        assertThat(schema.fit(stored)).isEqualTo(Profile.of(Map.of("age", Scalar.of(4))));
    }
}
