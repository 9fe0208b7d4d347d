package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.app.cluster.InputLoss;
import dev.kith.app.topology.Points;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InputPositionIT extends OnSharedBroker {
    @Test
    @Concurrently
    void inputThatExpiresUnreadStopsTheServiceOrIsCountedOnce() {
        app.createTopic(app.input, 2, Map.of());
        run(points.churn(20, 20));
        app.send(new Points(2).churn(7, 20));
        app.operator().empty(app.input);
        app.send(points.churn(10, 20));

        app.inputLoss = InputLoss.STOP;
        assertThatThrownBy(() -> app.start("a"))
                .hasMessageContainingAll("deleted before it was read", app.input, "--input-loss warn");
        app.inputLoss = InputLoss.WARN;
        assertThat(app.start("a").inputLost()).isEqualTo(7);
        app.assertSettlesOn(points);
        app.close();

        app.inputLoss = InputLoss.STOP;
        assertThat(app.start("other").inputLost()).isEqualTo(7);
    }

    @ParameterizedTest
    @EnumSource(InputLoss.class)
    @Concurrently
    void inputThatExpiresUnderARunningInstanceIsNoticed(InputLoss policy) {
        app.inputLoss = policy;
        KafkaGraphService service = app.start("a");
        app.send(points.churn(10, 20));
        app.settle();

        try (Producer<byte[], byte[]> slow = app.transactionalProducer()) {
            // Nothing behind an open transaction can be read.
            slow.beginTransaction();
            write(slow, new Points(2).churn(5, 20));
            app.operator().empty(app.input);
            slow.commitTransaction();
        }
        app.send(points.churn(10, 20));

        if (policy == InputLoss.STOP) {
            patiently().until(() -> !service.isLive());
            assertThat(service.failure().join()).hasMessageContaining("offsets 10 to 14 of " + app.input);
        } else {
            app.assertSettlesOn(points);
            assertThat(service.inputLost()).isEqualTo(5);
        }
    }

    @Test
    @Concurrently
    void anInputThatIsMadeAnewIsReadFromItsStart() {
        KafkaGraphService service = app.start("a");
        app.send(points.churn(5, 20));
        app.settle();

        app.operator().delete(app.input);
        app.send(points.churn(40, 20));

        app.assertSettlesOn(points);
        assertThat(service.inputLost()).isEqualTo(1);
        app.close();
        app.operator().delete(app.input);
        app.inputLoss = InputLoss.STOP;
        assertThatThrownBy(() -> app.start("a")).hasMessageContainingAll("was deleted", "--input-loss warn");
    }

    @Test
    @Concurrently
    void afterNewPartitionsAndAnotherShardCountExpiredOffsetsReplayNothing() {
        app.createTopic(app.input, 1, Map.of());
        run(points.churn(60, 20));
        app.operator().setPartitions(app.input, 3);
        run(points.churn(60, 20));

        app.operator().expireOffsets(app.id);
        run(points.churn(10, 20));
        app.operator().expireOffsets(app.id);
        app.migrate = true;
        app.graph.shards(3);
        app.start("a");

        app.assertSettlesOn(points);
        assertThat(app.eventsProcessed()).isEqualTo(130);
    }

    @Test
    @Concurrently
    void partitionsThatAreAddedUnderARunningInstanceAreReadFromTheirStart() {
        app.inputLoss = InputLoss.STOP;
        app.kafka.put("metadata.max.age.ms", "500");
        app.createTopic(app.input, 1, Map.of());
        app.start("a");
        app.send(points.churn(40, 20));
        app.settle();

        app.operator().setPartitions(app.input, 3);
        app.send(points.churn(200, 20));

        app.assertSettlesOn(points);
        assertThat(app.eventsProcessed()).isEqualTo(240);
    }

    @Test
    @Concurrently
    void aRewoundGroupReadsItsInputAgainAlsoUnderAnotherShardCount() {
        Map<TopicPartition, Long> start = Map.of(new TopicPartition(app.input, 0), 0L);
        app.createTopic(app.input, 1, Map.of());
        run(points.churn(30, 20));

        app.operator().setOffsets(app.id, start);
        run(List.of());
        app.operator().setOffsets(app.id, start);
        app.migrate = true;
        app.graph.shards(2);
        app.start("a");

        app.assertSettlesOn(points);
        assertThat(app.eventsProcessed()).isEqualTo(90);
    }

    @Test
    @Concurrently
    void eventsInTheRoutedTopicAreNeitherRepeatedNorSkippedWhateverTheGroupSays() {
        app.createTopic(app.input, 1, Map.of());
        run(points.churn(10, 20));
        Points.Event first = points.put("first", 1, 1);
        app.send(List.of(first));
        app.write(List.of(app.routed(first, 10)));
        app.operator().expireOffsets(app.id);
        app.operator().setOffsets(app.id, app.operator().ends(app.topics(1).routed()));

        app.start("a");

        app.assertSettlesOn(points);
        assertThat(app.eventsProcessed()).isEqualTo(11);
    }

    @Test
    @Concurrently
    void markersExpiredHistoryAndKithsOwnPurgingAreNoLoss() {
        app.inputLoss = InputLoss.STOP;
        app.graph.shards(2);
        app.kafka.put("repartition.purge.interval.ms", "100");
        app.createTopic(app.input, 1, Map.of());
        app.send(new Points(2).churn(5, 20));
        app.operator().empty(app.input);
        app.start("a");
        try (Producer<byte[], byte[]> producer = app.transactionalProducer()) {
            producer.beginTransaction();
            write(producer, points.churn(30, 20));
            producer.commitTransaction();
        }
        app.settle();
        TopicPartition input = new TopicPartition(app.input, 0);
        patiently().until(() -> app.ledger().positions().checkpoint(input) == 36);
        app.close();
        app.operator().empty(app.input);
        app.operator().expireOffsets(app.id);
        String routed = app.operator().id(app.topics(1).routed());

        KafkaGraphService service = app.start("a");

        assertThat(app.assertSettlesOn(points).repeats()).isZero();
        assertThat(service.inputLost()).isZero();
        assertThat(app.read(app.topics(1).routed())).isEmpty();
        assertThat(app.operator().id(app.topics(1).routed())).isEqualTo(routed);
    }

    @Test
    @Concurrently
    void theGapsOfACompactedInputAreNoLoss() {
        app.inputLoss = InputLoss.STOP;
        app.operator().configureBrokers(Map.of("log.cleaner.backoff.ms", "200"));
        app.createTopic(
                app.input,
                1,
                Map.of("cleanup.policy", "compact", "segment.ms", "100", "min.cleanable.dirty.ratio", "0"));
        run(List.of(points.put("a", 0, 0), points.put("b", 1, 0)));
        patiently().until(() -> {
            app.send(List.of(points.put("a", 0, 1), points.put("b", 2, 0), points.put("c", 5, 5)));
            return app.read(app.input).get(0).offset() > 2;
        });

        KafkaGraphService service = app.start("a");

        app.assertSettlesOn(points);
        assertThat(service.inputLost()).isZero();
    }

    private void write(Producer<byte[], byte[]> producer, List<Points.Event> events) {
        assertThat(events)
                .map(event -> producer.send(app.record(event)))
                .allSatisfy(sent -> assertThat(sent).succeedsWithin(Duration.ofMinutes(2)));
    }

    private void run(List<Points.Event> events) {
        app.start("a");
        app.send(events);
        app.assertSettlesOn(points);
        app.close();
    }
}
