package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.Cluster;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class FailuresIT extends OnSharedBroker {
    @Test
    void aBrokerThatDoesNotAnswerIsOneSentence() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + silent.getLocalPort();
            Cluster cluster =
                    new Cluster(address, Map.of("default.api.timeout.ms", "500", "request.timeout.ms", "500"));

            assertThatThrownBy(cluster::checkReachable)
                    .isInstanceOf(ServiceException.class)
                    .hasMessage("No Kafka broker answers at " + address
                            + "; check the address, and any TLS or SASL settings.");
        }
    }

    @Test
    void aStateFolderThatCannotBeUsedIsNamed() throws IOException {
        Path file = Files.createFile(app.settings("file").stateDir());
        assertThatThrownBy(() -> app.start("file"))
                .isInstanceOf(ServiceException.class)
                .hasMessageContaining("state-dir " + file);

        app.start("a");
        assertThatThrownBy(() -> app.start("a")).hasMessageStartingWith("Another instance is using the state-dir");
    }

    @Test
    void aCompactedRejectedTopicIsRefused() {
        app.createTopic(app.rejected, 1, Map.of("cleanup.policy", "compact"));

        assertThatThrownBy(() -> app.start("a")).hasMessageContaining("must not be compacted");
    }

    @Test
    void aFencedTransactionIsDoneAgainAndNothingShowsTwice() throws Exception {
        KafkaGraphService service = app.start("a");
        app.send(points.churn(200, 150));
        app.settle();
        long epoch = app.epoch();

        app.send(points.churn(2000, 150));
        try (Admin admin = app.cluster().admin()) {
            List<String> producers = admin.listTransactions().all().get().stream()
                    .map(TransactionListing::transactionalId)
                    .filter(id -> id.startsWith(app.id))
                    .toList();
            admin.fenceProducers(producers).all().get();
        }
        app.send(points.churn(200, 150));

        assertThat(app.assertSettlesOn(points).repeats()).isZero();
        assertThat(service.status(0).eventsProcessed()).isEqualTo(2400);
        assertThat(app.epoch()).isGreaterThan(epoch);
    }

    @Test
    void aDeadStreamThreadFailsLivenessAndSaysWhy() {
        KafkaGraphService service = app.start("a");
        patiently().until(service::isReady);
        assertThat(service.isLive()).isTrue();

        byte[] fromALaterRelease = {Byte.MAX_VALUE};
        app.write(List.of(new ProducerRecord<>(app.topics(1).routed(), fromALaterRelease)));

        patiently().until(() -> !service.isLive());
        assertThat(service.isReady()).isFalse();
        assertThat(service.failure().join()).hasMessageContaining("run the release that wrote it");
    }
}
