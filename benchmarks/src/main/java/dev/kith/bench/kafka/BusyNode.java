package dev.kith.bench.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.app.kafka.Cluster;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * One node gets a large set, and then more items, one event each. After the last comes a node with one item. Times
 * count from when that was sent.
 *
 * @param laterSeconds until the later node has a list
 * @param changelogBytes of the keys and values, before compression
 */
public record BusyNode(double laterSeconds, double settledSeconds, long changelogBytes) {
    private static final int ITEMS = 60_000;
    private static final int ADDS = 3_000;
    private static final int BUSY = 0;
    private static final int LATER = 1;

    /** The adds are spread evenly over this time. */
    public static BusyNode measure(Stage stage, int shards, Duration spread) throws IOException {
        KithProcess kith = stage.serve(
                        "kith", List.of(), List.of("--node-properties=items:JACCARD", "--shards=" + shards))
                .awaitReady();
        Cluster cluster = new Cluster(stage.address(), Map.of());
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            send(
                    producer,
                    BUSY,
                    "\"items\": " + Arrays.toString(IntStream.range(0, ITEMS).toArray()));
            for (int add = 0; add < ADDS; add++) {
                send(producer, BUSY, "\"_op\": \"patch\", \"_add\": {\"items\": [" + (ITEMS + add) + "]}");
                Daemon.sleep(spread.dividedBy(ADDS));
            }
            send(producer, LATER, "\"items\": [0]");
        }
        long sent = System.nanoTime();
        kith.await(() -> !kith.neighbors(LATER).isMissingNode());
        long listed = System.nanoTime();
        long taken = kith.awaitSettled().path("eventsProcessed").asLong();
        long settled = System.nanoTime();
        double score = kith.neighbors(LATER).at("/neighbors/0/similarity").asDouble();
        if (taken != ADDS + 2 || Math.round(1 / score) != ITEMS + ADDS) {
            throw new IOException("Kith took " + taken + " events, and gave the two nodes a score of " + score);
        }
        return new BusyNode((listed - sent) / 1e9, (settled - sent) / 1e9, changelogBytes(cluster));
    }

    private static void send(Producer<byte[], byte[]> producer, int node, String fields) {
        // Both nodes use one partition, so that the later one comes after all the adds.
        byte[] key = Integer.toString(node).getBytes(UTF_8);
        var unused = producer.send(new ProducerRecord<>(Rig.INPUT, 0, key, ("{" + fields + "}").getBytes(UTF_8)));
    }

    private static long changelogBytes(Cluster cluster) {
        try (Consumer<byte[], byte[]> consumer = cluster.consumer()) {
            List<TopicPartition> partitions = consumer.listTopics().values().stream()
                    .flatMap(List::stream)
                    .filter(partition -> partition.topic().endsWith("-changelog"))
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList();
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            long bytes = 0;
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    bytes += record.serializedKeySize() + Math.max(0, record.serializedValueSize());
                }
            }
            return bytes;
        }
    }
}
