package dev.kith.app.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.profile.FloatVector;
import dev.kith.engine.profile.ItemSet;
import dev.kith.engine.profile.Metric;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.profile.Scalar;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DecisionsTest {
    private static final ProfileSchema STORED = ProfileSchema.of(new Property("v", Metric.EUCLIDEAN, 1, 3));

    @Test
    void aStoredKindAndLengthFillInOnlyWhatTheSettingsLeaveOpen() {
        assertThat(reopened(new Property("v", null, 2, 0))).isEqualTo(new Property("v", Metric.COSINE, 2, 3));
        assertThat(reopened(Property.of("v", Metric.PEARSON))).isEqualTo(new Property("v", Metric.PEARSON, 1, 3));
        assertThat(reopened(new Property("v", null, 1, 5))).isEqualTo(new Property("v", Metric.COSINE, 1, 5));
        assertThat(reopened(Property.of("v", Metric.JACCARD))).isEqualTo(Property.of("v", Metric.JACCARD));
        assertThat(reopened(new Property("other", null, 1, 0)).isDecided()).isFalse();
    }

    @Test
    void valuesOfAnotherPropertyKindOrLengthCountAsMissing() {
        ProfileSchema schema = ProfileSchema.of(
                Property.of("age", Metric.SCALAR),
                new Property("short", Metric.COSINE, 1, 3),
                new Property("empty", Metric.COSINE, 1, 3));
        Profile stored = Profile.of(Map.of(
                "age", Scalar.of(4), "short", FloatVector.of(1, 2), "empty", ItemSet.EMPTY, "gone", Scalar.of(1)));

        assertThat(Decisions.fit(stored, schema)).isEqualTo(Profile.of(Map.of("age", Scalar.of(4))));
    }

    private static Property reopened(Property configured) {
        return Decisions.apply(Decisions.of(STORED), ProfileSchema.of(configured))
                .properties()
                .get(0);
    }
}
