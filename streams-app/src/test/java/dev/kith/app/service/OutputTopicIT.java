package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.topology.Points;
import dev.kith.formats.output.OutputFormat;
import dev.kith.formats.output.OutputSettings;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class OutputTopicIT extends OnSharedBroker {
    @Test
    @Concurrently
    void listsAndEdgesThatWereDeletedDuringAStopComeBackCompactedAndWhole() {
        String edges = app.id + "-edges";
        app.output = new OutputSettings(app.output.topic(), OutputFormat.AVRO, edges, "LIKE", "score");
        app.start("a");
        app.send(points.churn(60, 30));
        long version = app.assertSettlesOn(points).lists().keySet().stream()
                .mapToLong(app.lists()::version)
                .max()
                .orElseThrow();
        app.close();
        app.operator().delete(app.output.topic());
        app.operator().delete(edges);
        app.createTopic(edges, 2, Map.of()); // as a consumer's request would

        app.start("a");

        assertThat(app.assertRefilled(points).values()).allMatch(list -> list.version() > version);
        assertThat(app.latest(edges)).hasSize(points.size() * Points.TOP_K);
        assertThat(List.of(app.output.topic(), edges))
                .allMatch(
                        topic -> app.operator().setting(topic, "cleanup.policy").equals("compact"));
    }

    @Test
    @Concurrently
    void anOutputThatIsDeletedUnderTwoBusyInstancesComesBackCompactedAndWhole() {
        app.graph.shards(2);
        List<KafkaGraphService> instances = List.of(app.start("a"), app.start("b"));
        app.send(points.churn(100, 60));
        app.settle();

        app.operator().delete(app.output.topic());
        app.send(points.churn(20, 60));

        app.assertRefilled(points);
        assertThat(app.operator().setting(app.output.topic(), "cleanup.policy")).isEqualTo("compact");
        assertThat(app.eventsProcessed()).isEqualTo(120);
        patiently().until(() -> instances.stream().allMatch(KafkaGraphService::isReady));
    }

    @Test
    @Concurrently
    void anOutputThatWasEmptiedIsFilledAgain() {
        app.start("a");
        app.send(points.churn(40, 20));
        app.settle();

        app.operator().empty(app.output.topic());

        app.assertRefilled(points);
    }

    @Test
    @Concurrently
    void noKeyMovesWhenTheOutputGainsPartitions() {
        app.createTopic(app.output.topic(), 2, Map.of("cleanup.policy", "compact"));
        app.start("a");
        app.send(points.churn(60, 30));
        app.settle();
        app.close();
        app.operator().setPartitions(app.output.topic(), 5);

        app.start("a");
        app.send(points.churn(60, 30));

        app.assertSettlesOn(points);
        assertThat(app.read(app.output.topic()))
                .extracting(ConsumerRecord::partition)
                .containsOnly(0, 1);
    }

    @Test
    @Concurrently
    void aDeletedRejectedTopicIsMadeAnew() {
        app.start("a");
        app.settle();

        app.operator().delete(app.rejected);
        app.settle();
        app.send(List.of(new Points.Event("bad", "{")));
        app.settle();

        assertThat(app.read(app.rejected)).hasSize(1);
    }
}
