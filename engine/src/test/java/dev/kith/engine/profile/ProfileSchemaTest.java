package dev.kith.engine.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ProfileSchemaTest {
    @Test
    void valuesOfAnotherPropertyKindOrLengthCountAsMissing() {
        ProfileSchema schema = ProfileSchema.of(
                Property.of("age", Metric.SCALAR),
                new Property("short", Metric.COSINE, 1, 3),
                new Property("empty", Metric.COSINE, 1, 3));
        Profile stored = Profile.of(Map.of(
                "age", Scalar.of(4), "short", FloatVector.of(1, 2), "empty", ItemSet.EMPTY, "gone", Scalar.of(1)));

        assertThat(schema.fit(stored)).isEqualTo(Profile.of(Map.of("age", Scalar.of(4))));
    }
}
