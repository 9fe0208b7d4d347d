package dev.kith.app.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import org.junit.jupiter.api.Test;

class DecisionsTest {
    private static final ProfileSchema STORED = ProfileSchema.of(new Property("v", VectorMetric.EUCLIDEAN, 1, 3));

    @Test
    void aStoredKindAndLengthFillInOnlyWhatTheSettingsLeaveOpen() {
        assertThat(reopened(new Property("v", null, 2, 0))).isEqualTo(new Property("v", VectorMetric.COSINE, 2, 3));
        assertThat(reopened(Property.of("v", VectorMetric.PEARSON)))
                .isEqualTo(new Property("v", VectorMetric.PEARSON, 1, 3));
        assertThat(reopened(new Property("v", null, 1, 5))).isEqualTo(new Property("v", VectorMetric.COSINE, 1, 5));
        assertThat(reopened(Property.of("v", SetMetric.JACCARD))).isEqualTo(Property.of("v", SetMetric.JACCARD));
        assertThat(reopened(new Property("other", null, 1, 0)).isDecided()).isFalse();
    }

    private static Property reopened(Property configured) {
        return Decisions.apply(Decisions.of(STORED), ProfileSchema.of(configured))
                .properties()
                .get(0);
    }
}
