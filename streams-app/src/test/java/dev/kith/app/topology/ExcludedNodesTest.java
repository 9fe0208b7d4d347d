package dev.kith.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.settings.NodeSelector;
import dev.kith.formats.output.OutputFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcludedNodesTest {
    @Test
    void anExcludedNodeDecidesNothingAndJoinsWithoutTheValuesThatDoNotFit(@TempDir Path stateDir) {
        GraphSettings people = GraphSettings.builder(ProfileSchema.of(new Property("v", null, 1, 0)))
                .filters(new Filters(NodeSelector.labeled("Person"), NodeSelector.ALL, NodeSelector.ALL, Set.of()))
                .build();
        try (Pipeline pipeline = new Pipeline(stateDir, people, OutputFormat.JSON)) {
            """
            {"id": "first", "labels": ["Film"], "v": [1.0, 0.0, 0.0]}
            {"id": "a", "labels": ["Person"], "v": [1.0, 0.0]}
            {"id": "b", "labels": ["Person"], "v": [0.0, 1.0]}
            {"id": "later", "labels": ["Film"], "v": [1.0]}
            {"id": "later", "_op": "patch", "labels": ["Series"]}
            {"id": "first", "_op": "patch", "labels": ["Person"]}
            """.lines().forEach(pipeline::send);
            pipeline.settle();

            assertThat(pipeline.ledger().eventsRejected()).isZero();
            assertThat(pipeline.store().profile("later").values()).containsEntry("v", FloatVector.of(1));
            assertThat(pipeline.output().lists())
                    .isEqualTo(Map.of(
                            "a", List.of(new Neighbor("b", 0.5)),
                            "b", List.of(new Neighbor("a", 0.5)),
                            "first", List.of()));
        }
    }
}
