package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.app.cluster.Recovery;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.store.Ledger;
import dev.kith.app.topology.FoldedLists;
import dev.kith.app.topology.Points;
import dev.kith.app.topology.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("faults")
class InternalTopicsIT extends OnSharedBroker {
    @ParameterizedTest
    @ValueSource(strings = {"deleted", "replaced", "emptied", "repartitioned"})
    @Concurrently
    void theEventsOfALostRoutedTopicAreReadAgainAndAppliedOnce(String fate) {
        app.graph.shards(2);
        app.createTopic(app.input, 2, Map.of());
        runAndStop(60);
        List<Points.Event> underWay = points.churn(30, 30);
        app.send(underWay);
        app.write(underWay.stream().map(app::routed).toList());
        app.operator().setOffsets(app.id, app.operator().ends(app.input));
        String routed = app.topics(1).routed();
        switch (fate) {
            case "emptied" -> app.operator().empty(routed);
            case "repartitioned" -> app.operator().setPartitions(routed, 3);
            default -> app.operator().delete(routed);
        }
        if (fate.equals("replaced")) {
            app.createTopic(routed, 1, Map.of());
        }

        KafkaGraphService service = app.start("a");
        app.send(points.churn(10, 30));

        assertThat(app.assertSettlesOn(points).repeats()).isZero();
        assertThat(app.eventsProcessed()).isEqualTo(100);
        assertThat(service.inputLost()).isZero();
    }

    @Test
    @Concurrently
    void aShardThatReadOnInANewRoutedTopicGetsTheEventsThatItPassedOver() {
        runAndStop(3);
        List<Points.Event> events = points.churn(30, 30);
        app.send(events);
        app.operator().setOffsets(app.id, app.operator().ends(app.input));
        app.operator().delete(app.topics(1).routed());
        app.createAllTopics();
        app.write(IntStream.range(0, 30)
                .mapToObj(i -> app.routed(events.get(i), 3 + i))
                .toList());
        Ledger jumped = app.ledger();
        jumped.passEvent(29);
        jumped.positions().advance(new TopicPartition(app.input, 0), 32);
        app.write(List.of(new ProducerRecord<>(app.topics(1).changelog(), Ledger.KEY.get(), jumped.write())));

        app.start("a");

        app.assertSettlesOn(points);
    }

    @ParameterizedTest
    @ValueSource(strings = {"routed", "exchange"})
    @Concurrently
    void aQueueThatIsDeletedUnderTwoBusyInstancesLosesNothing(String queue) {
        app.graph.shards(2);
        app.start("a");
        app.start("b");
        app.send(points.churn(100, 50));
        app.settle();

        app.send(points.churn(300, 50));
        app.operator().delete(app.id + "-" + queue + "-1");
        app.send(points.churn(100, 50));

        app.assertSettlesOn(points);
        assertThat(app.eventsProcessed()).isEqualTo(500);
    }

    @Test
    @Concurrently
    void anInstanceThatMendsLateSparesTheTopicThatAnotherHasMadeAnew() {
        String routed = app.topics(1).routed();
        try (ClusterAdmin admin = ClusterAdmin.connect(app.cluster())) {
            app.createAllTopics();
            String damaged = app.operator().id(routed);
            admin.remove(routed, damaged);
            app.createAllTopics();
            String mended = app.operator().id(routed);

            admin.remove(routed, damaged);

            assertThat(app.operator().id(routed))
                    .isNotEmpty()
                    .isNotEqualTo(damaged)
                    .isEqualTo(mended);
        }
    }

    @Test
    @Concurrently
    void aChangelogThatIsDeletedStopsTheServiceAndRecoveryLeavesNoListOfAForgottenNode() {
        app.kafka.put("repartition.purge.interval.ms", "100");
        KafkaGraphService service = app.start("a");
        app.send(List.of(new Points(2).put("forgotten", 5, 5)));
        app.settle();
        app.operator().empty(app.input);
        patiently().until(() -> app.read(app.topics(1).routed()).isEmpty());
        app.send(points.churn(40, 20));
        FoldedLists before = app.lists();

        app.operator().delete(app.topics(1).changelog());

        assertThat(service.failure()).succeedsWithin(Duration.ofMinutes(2));
        assertThat(service.failure().join())
                .hasMessageContainingAll("which holds the profiles, was deleted", "kith recover");
        assertThat(service.isReady()).isFalse();
        app.close();
        assertThat(Recovery.run(app.settings("a"))).anyMatch(line -> line.startsWith("Its first 1 offsets"));
        assertThat(app.start("a").inputLost()).isEqualTo(1);
        assertThat(app.assertRefilled(points).values()).allMatch(list -> list.version() > before.version("forgotten"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"emptied", "repartitioned"})
    @Concurrently
    void aDamagedChangelogIsRefusedUntilItIsRecovered(String fate) {
        runAndStop(40);
        if (fate.equals("emptied")) {
            app.operator().empty(app.topics(1).changelog());
        } else {
            app.operator().setPartitions(app.topics(1).changelog(), 2);
            app.operator().empty(app.input);
        }

        assertThatThrownBy(() -> app.start("a"))
                .hasMessageContainingAll(app.topics(1).changelog(), "kith recover");
        Recovery.run(app.settings("a"));
        app.start("a");

        app.assertRefilled(points);
    }

    @Test
    @Concurrently
    void aRunningInstanceWritesADeletedManifestBackAndRecoveryDoesSoForAStoppedOne() {
        String manifest = app.topics(1).manifest();
        app.start("a");
        app.send(points.churn(40, 20));
        app.settle();

        app.operator().delete(manifest);
        app.send(points.churn(10, 20));
        assertThat(app.assertSettlesOn(points).repeats()).isZero();
        assertThatThrownBy(() -> Recovery.run(app.settings("a"))).hasMessageContaining("stop them all");
        app.close();
        assertThat(Recovery.run(app.settings("a"))).containsExactly("There is nothing to recover.");

        app.operator().empty(manifest);
        assertThatThrownBy(() -> app.start("a")).hasMessageContainingAll(manifest, "kith recover");
        Recovery.run(app.settings("a"));
        app.start("a");
        app.send(points.churn(10, 20));

        app.assertSettlesOn(points);
        assertThat(app.eventsProcessed()).isEqualTo(60);
    }

    @Test
    @Concurrently
    void aGraphWhoseInternalTopicsAreAllGoneDoesNotBeginInTheMiddleOfItsInput() {
        runAndStop(40);
        Topics topics = app.topics(1);
        List.of(topics.manifest(), topics.changelog(), topics.routed()).forEach(app.operator()::delete);

        assertThatThrownBy(() -> app.start("a")).hasMessageContaining("kith recover");
        Recovery.run(app.settings("a"));
        app.start("a");

        app.assertRefilled(points);
    }

    private void runAndStop(int events) {
        app.start("a");
        app.send(points.churn(events, 30));
        app.settle();
        app.close();
    }
}
