package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.bytes;
import static dev.kith.app.service.TestApplication.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.topology.Points;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class InputTopicIT extends OnSharedBroker {
    @Test
    void nullKeysOddTimestampsAndEveryCompressionAreServed() {
        app.createTopic(app.input, 3, Map.of("message.timestamp.after.max.ms", Long.toString(Long.MAX_VALUE)));
        app.start("a");
        long inAYear = System.currentTimeMillis() + Duration.ofDays(365).toMillis();
        for (String compression : List.of("none", "gzip", "snappy", "lz4", "zstd")) {
            app.kafka.put("compression.type", compression);
            List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
            for (long timestamp : List.of(-1L, 0L, inAYear)) {
                float x = points.size() * points.size();
                records.add(unkeyed(points.put(compression + timestamp, x, 0.37f * points.size()), timestamp));
            }
            app.write(records);
        }

        app.assertSettlesOn(points);
        assertThat(app.read(app.input)).extracting(ConsumerRecord::timestamp).contains(-1L, 0L, inAYear);
        assertThat(app.read(app.output.topic())).allMatch(list -> list.timestamp() <= System.currentTimeMillis());
    }

    @Test
    void onlyCommittedEventsCountAndMarkersDoNotKeepTheGraphFromSettling() throws Exception {
        KafkaGraphService service = app.start("a");
        try (Producer<byte[], byte[]> producer = app.transactionalProducer()) {
            begin(producer, points.put("a", 0, 0), points.put("b", 1, 0));
            producer.commitTransaction();
            begin(producer, new Points(2).put("aborted", 0, 1));
            producer.abortTransaction();
            app.assertSettlesOn(points);
            assertThat(app.progress().lag()).isZero();

            begin(producer, points.put("open", 0, 3));
            app.send(List.of(points.put("behind", 7, 0)));
            assertThat(app.progress().settled()).isFalse();
            producer.commitTransaction();
        }

        app.assertSettlesOn(points);
        assertThat(service.status(0).eventsProcessed()).isEqualTo(4);
    }

    @Test
    void theGraphIsNeverSettledBeforeAnEventShows() {
        KafkaGraphService service = app.start("a");
        app.settle();
        for (int i = 0; i < 8; i++) {
            app.send(List.of(points.put("n" + i, i * i, 0)));
            patiently()
                    .pollInterval(Duration.ofMillis(5))
                    .until(() -> app.progress().settled());
            assertThat(service.list("n" + i)).isNotNull();
        }
    }

    @Test
    void eventsOfSeveralMegabytesAreServedOrRejectedWithoutStoppingTheStream() {
        app.createTopic(app.input, 1, Map.of("max.message.bytes", "20000000"));
        KafkaGraphService service = app.start("a");
        app.kafka.put("max.request.size", "20000000");
        byte[] large = noise(3_000_000);
        Points.Event padded = points.put("padded", 0, 0);
        app.write(List.of(
                new ProducerRecord<>(app.input, bytes("large"), large),
                new ProducerRecord<>(app.input, bytes("barely"), noise(8_330_000)),
                new ProducerRecord<>(app.input, bytes("huge"), noise(9_000_000)),
                new ProducerRecord<>(app.input, bytes(" ".repeat(2_000_000) + padded.json())),
                app.record(points.put("next", 1, 0))));

        app.assertSettlesOn(points);
        List<ConsumerRecord<byte[], byte[]>> rejected = app.read(app.rejected);
        assertThat(rejected)
                .extracting(record -> new String(record.key(), UTF_8))
                .containsExactly("large", "barely", "huge");
        assertThat(rejected.get(0).value()).isEqualTo(large);
        assertThat(rejected.get(1).value()).hasSize(8_330_000);
        assertThat(rejected.get(2).headers().lastHeader("kith.truncated")).isNotNull();
        assertThat(service.status(0).eventsRejected()).isEqualTo(3);
    }

    private static byte[] noise(int length) {
        byte[] noise = new byte[length];
        new Random(length).nextBytes(noise);
        noise[0] = 'x';
        return noise;
    }

    /** The Java client refuses a negative timestamp only in the record's constructor; other clients send one. */
    private ProducerRecord<byte[], byte[]> unkeyed(Points.Event event, long timestamp) {
        return new ProducerRecord<>(app.input, bytes(event.json())) {
            @Override
            public Long timestamp() {
                return timestamp;
            }
        };
    }

    private void begin(Producer<byte[], byte[]> producer, Points.Event... events)
            throws InterruptedException, ExecutionException {
        producer.beginTransaction();
        for (Points.Event event : events) {
            producer.send(app.record(event)).get();
        }
    }
}
