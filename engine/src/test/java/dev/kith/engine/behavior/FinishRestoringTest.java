package dev.kith.engine.behavior;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Shard;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FinishRestoringTest {
    @Test
    void aRestoredShardHasItsIndexStillToBuildUntilItIsToldToFinish() {
        GraphSettings settings = GraphSettings.builder(
                        ProfileSchema.of(new Property("at", VectorMetric.EUCLIDEAN, 1, 2)))
                .topK(1)
                .build();
        try (Shard shard = new Shard(settings, 0, 1, Shard.Mode.SERVICE)) {
            shard.restoration().profile("a", Profile.of(Map.of("at", FloatVector.of(0, 0))));
            shard.restoration().profile("b", Profile.of(Map.of("at", FloatVector.of(1, 0))));
            shard.restoration().list("a", List.of(new Neighbor("b", 0.5)));
            shard.restoration().list("b", List.of(new Neighbor("a", 0.5)));
            assertThat(shard.hasWork()).isTrue();

            shard.restoration().finish();
            assertThat(shard.hasWork()).isFalse();
            assertThat(shard.lookups().neighbors("a")).containsExactly(new Neighbor("b", 0.5));
        }
    }
}
