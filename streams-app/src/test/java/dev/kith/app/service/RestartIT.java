package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.topology.FoldedLists;
import dev.kith.app.topology.Points;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RestartIT extends OnSharedBroker {
    @Test
    void sixInputPartitionsGiveOneGraphThatRestartsWithoutRepublishing() {
        app.createTopic(app.input, 6, Map.of());
        app.send(points.churn(600, 200));
        app.start("a");
        int published = app.assertSettlesOn(points).records();

        for (String stateFolder : List.of("a", "empty")) {
            app.close();
            KafkaGraphService service = app.start(stateFolder);
            patiently().until(service::isReady);
            assertThat(app.assertSettlesOn(points).records()).isEqualTo(published);
            ShardStatus status = service.status(0);
            assertThat(status.eventsProcessed()).isEqualTo(600);
            assertThat(status.graph().nodeCount()).isEqualTo(points.size());
        }

        app.send(points.churn(200, 200));
        assertThat(app.assertSettlesOn(points).repeats()).isZero();
    }

    @Test
    void workThatIsOpenAtAStopIsFinishedAfterTheRestart() {
        app.createTopic(app.input, 2, Map.of());
        for (int stop = 1; stop <= 3; stop++) {
            KafkaGraphService service = app.start("a");
            patiently().until(service::isReady);
            long before = service.status(0).eventsProcessed();
            app.send(points.churn(1500, 200));
            patiently()
                    .pollInterval(Duration.ofMillis(5))
                    .until(() -> service.status(0).eventsProcessed() > before);
            app.close();
        }

        KafkaGraphService service = app.start("a");

        FoldedLists lists = app.assertSettlesOn(points);
        assertThat(lists.repeats()).isZero();
        assertThat(service.status(0).eventsProcessed()).isEqualTo(4500);
    }

    /** Kafka Streams does this to close a corrupted task during a rebalance, and keeps the thread's other tasks. */
    @Test
    void aShardWhoseTransactionIsAbortedUnderItGoesBackToItsLastCommit() {
        KafkaGraphService service = app.start("a");
        app.send(points.churn(100, 50));
        app.settle();
        long epoch = app.epoch();

        TransactionSpoiler.abortAtNextUpdate(service);
        app.send(points.churn(100, 50));
        patiently().until(() -> app.epoch() > epoch);
        app.send(points.churn(100, 50));

        assertThat(app.assertSettlesOn(points).repeats()).isZero();
        assertThat(service.status(0).eventsProcessed()).isEqualTo(300);
    }

    /** Kafka Streams tells the stores to commit even then. */
    @Test
    void aStopWhoseLastCommitFailsLeavesNothingOfItInTheStateFolder() {
        app.kafka.putAll(Map.of("commit.interval.ms", "300000", "producer.transaction.timeout.ms", "600000"));
        KafkaGraphService service = app.start("a");
        AtomicInteger updates = new AtomicInteger();
        service.onUpdate(millis -> updates.incrementAndGet());
        app.write(IntStream.range(0, 5)
                .mapToObj(i -> app.routed(points.put("n" + i, i * i, 0), i))
                .toList());
        patiently().until(() -> updates.get() == 5);

        app.operator().fenceProducers(app.id);
        app.close();
        assertThat(app.lists().records()).isZero();
        app.kafka.clear();
        app.start("a");

        app.assertSettlesOn(points);
        assertThat(app.eventsProcessed()).isEqualTo(5);
    }

    @Test
    void whatTheFirstVectorDecidedStillHoldsAfterARestart() {
        app.graph.schema(ProfileSchema.of(Property.of("at", VectorMetric.EUCLIDEAN)));
        app.start("a");
        app.send(List.of(points.put("a", 1, 2)));
        app.settle();
        app.close();

        app.send(List.of(new Points.Event("a", "{\"at\": [1.0, 2.0, 3.0]}")));
        KafkaGraphService service = app.start("a");
        app.settle();

        assertThat(service.status(0).eventsRejected()).isEqualTo(1);
        assertThat(service.profile("a").values()).containsEntry("at", FloatVector.of(1, 2));
        assertThat(service.graph().schema().properties().get(0).dimensions()).isEqualTo(2);
    }

    @Test
    void recomputesAreCountedAndScheduledAcrossRestarts() {
        Duration interval = Duration.ofSeconds(4);
        KafkaGraphService first = app.start("a");
        app.send(points.churn(50, 50));
        app.settle();
        long before = first.status(0).recomputesCompleted();
        first.recompute(0);
        patiently().until(() -> first.status(0).recomputesCompleted() == before + 1);
        long endedBy = System.currentTimeMillis();
        app.close();

        app.recomputeInterval = Duration.ofHours(1);
        KafkaGraphService early = app.start("a");
        app.send(points.churn(5, 50));
        app.settle();
        assertThat(early.status(0).recomputesCompleted()).isEqualTo(before + 1);
        app.close();

        patiently().until(() -> System.currentTimeMillis() > endedBy + interval.toMillis());
        app.recomputeInterval = interval;
        KafkaGraphService late = app.start("a");
        patiently().until(() -> late.status(0).recomputesCompleted() > before + 1);
    }
}
