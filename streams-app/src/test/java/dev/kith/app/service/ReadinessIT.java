package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.health.Obstacle;
import dev.kith.app.topology.Points;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadinessIT extends OnSharedBroker {
    @Test
    @Concurrently
    void withoutBrokersAnInstanceServesItsListsAndIsNotReady(@TempDir Path folder) throws IOException {
        try (BrokerOutage outage = new BrokerOutage(folder);
                Monitor monitor = Monitor.of(outage.app.start("a"))) {
            outage.app.send(List.of(points.put("a", 0, 0), points.put("b", 1, 0)));
            outage.app.settle();
            monitor.awaitReady();

            outage.begin();
            monitor.awaitNotReady(Obstacle.BROKERS, "brokers", "a");

            outage.end();
            monitor.awaitReady();
        }
    }

    @Test
    @Concurrently
    void aTransactionThatHangsInTheRoutedTopicIsAStandstill() throws Exception {
        app.kafka.put("transaction.timeout.ms", "3000");
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                app.cluster().bootstrapServers(),
                "transactional.id",
                "hangs-" + app.id,
                "transaction.timeout.ms",
                300_000);
        try (Monitor monitor = Monitor.of(app.start("a"));
                Producer<byte[], byte[]> hanging =
                        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            app.send(List.of(points.put("a", 0, 0), points.put("b", 1, 0)));
            app.settle();
            hanging.initTransactions();
            hanging.beginTransaction();
            hanging.send(app.routed(new Points.Event("never", "{}"))).get();
            app.send(List.of(points.put("c", 3, 0)));

            monitor.awaitNotReady(Obstacle.STUCK, "stuck", "a");
            assertThat(monitor.metric("kith_lag_records")).isGreaterThanOrEqualTo(2);

            hanging.abortTransaction();
            app.assertSettlesOn(points);
            monitor.awaitReady();
        }
    }

    @Test
    @Concurrently
    void aBlockedStreamThreadIsAStandstill() {
        app.kafka.put("transaction.timeout.ms", "3000");
        KafkaGraphService service = app.start("a");
        try (Monitor monitor = Monitor.of(service);
                Blockage blockage = new Blockage()) {
            app.send(List.of(points.put("a", 0, 0), points.put("b", 1, 0)));
            app.settle();
            service.onUpdate(millis -> blockage.block());
            app.send(List.of(points.put("c", 3, 0)));

            monitor.awaitNotReady(Obstacle.STUCK, "stuck", "a");
            app.send(points.churn(100, 10));
            patiently().until(() -> monitor.metric("kith_lag_records") >= 100);
        }
        app.assertSettlesOn(points);
        patiently().until(service::isReady);
    }
}
