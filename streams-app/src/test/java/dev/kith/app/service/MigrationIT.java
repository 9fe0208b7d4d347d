package dev.kith.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.topology.Points;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.settings.Filters;
import dev.kith.engine.settings.NodeSelector;
import dev.kith.formats.output.OutputFormat;
import dev.kith.formats.output.OutputSettings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MigrationIT extends OnSharedBroker {
    @Test
    void anInstanceWithOtherSettingsIsRefusedAndTheGraphGoesOn() {
        KafkaGraphService running = app.start("a");
        app.send(points.churn(40, 30));
        app.settle();

        app.graph.topK(5).shards(2);
        assertThatThrownBy(() -> app.start("b"))
                .isInstanceOfSatisfying(
                        ServiceException.class,
                        e -> assertThat(e.isWrongSettings()).isTrue())
                .hasMessageContaining("shards 1 (not 2) and top-k 3 (not 5)")
                .hasMessageContaining("--migrate");
        app.migrate = true;
        assertThatThrownBy(() -> app.start("b")).hasMessageContaining("stop them all");

        app.graph = Points.settings();
        app.send(points.churn(40, 30));
        app.assertSettlesOn(points);
        assertThat(running.isReady()).isTrue();
    }

    @Test
    void theShardCountAndTopKChangeWithoutLosingAProfileOrAnEventUnderWay() {
        app.start("a");
        app.send(points.churn(200, 100));
        app.settle();
        app.close();
        app.write(List.of(app.routed(points.put("under way", 5, 5))));

        app.migrate = true;
        app.graph.shards(3).topK(5);
        app.start("a");
        app.assertSettlesOn(points);
        app.send(points.churn(100, 100));
        app.close();

        app.graph.shards(1).topK(2);
        app.start("a");
        app.assertSettlesOn(points);
        assertThat(app.statuses()).extracting(ShardStatus::eventsProcessed).containsExactly(301L);
        try (ClusterAdmin admin = ClusterAdmin.connect(app.cluster())) {
            assertThat(admin.topics())
                    .contains(app.topics(3).changelog())
                    .doesNotContain(app.topics(1).changelog(), app.topics(2).exchange());
        }
    }

    @Test
    void propertiesFiltersAndOutputsChangeInPlaceAndCanChangeBack() {
        Property at = new Property("at", VectorMetric.EUCLIDEAN, 1, 2);
        Property age = Property.of("age", NumberMetric.SCALAR);
        app.graph.schema(ProfileSchema.of(at, age)).topK(1);
        app.start("a");
        app.send(List.of(
                new Points.Event("a", "{\"at\": [0, 0], \"age\": 20}"),
                new Points.Event("b", "{\"at\": [1, 0], \"age\": 70}"),
                new Points.Event("c", "{\"at\": [9, 0], \"age\": 23}")));
        app.settle();
        Map<String, List<Neighbor>> original = app.lists().lists();
        app.close();

        app.migrate = true;
        NodeSelector onlyA = new NodeSelector(Set.of(), Set.of("a"));
        app.graph
                .schema(ProfileSchema.of(age))
                .filters(new Filters(NodeSelector.ALL, onlyA, NodeSelector.ALL, Set.of()));
        app.start("a");
        app.settle();
        assertThat(app.lists().lists()).isEqualTo(Map.of("a", List.of(new Neighbor("c", 0.25))));
        app.close();

        app.graph.schema(ProfileSchema.of(at, age)).filters(Filters.NONE);
        app.output = new OutputSettings(app.output.topic(), OutputFormat.JSON, app.id + "-edges", "LIKE", "score");
        app.start("a");
        app.settle();
        assertThat(app.lists().lists()).isEqualTo(original);
        assertThat(app.read(app.id + "-edges"))
                .filteredOn(edge -> edge.value() != null)
                .hasSize(3);
    }

    @Test
    void aDeletedChangelogIsNotTakenForAnEmptyGraph() {
        app.start("a");
        app.send(points.churn(10, 10));
        app.settle();
        app.close();
        try (ClusterAdmin admin = ClusterAdmin.connect(app.cluster())) {
            admin.delete(List.of(app.topics(1).changelog()));
            TestApplication.patiently()
                    .until(() -> !admin.topics().contains(app.topics(1).changelog()));
        }

        assertThatThrownBy(() -> app.start("a")).hasMessageContaining("which holds the profiles, was deleted");
    }
}
