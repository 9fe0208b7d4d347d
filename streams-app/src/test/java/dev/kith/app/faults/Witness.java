package dev.kith.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.kafka.Cluster;
import dev.kith.app.topology.FoldedLists;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * A {@code read_committed} consumer of the output topic that lives through all faults. {@link FoldedLists} checks each
 * record's version, and that its additions and removals lead from the record before to this one.
 */
final class Witness implements AutoCloseable {
    private final Consumer<byte[], byte[]> consumer;
    private final List<TopicPartition> partitions;
    private final FoldedLists folded = new FoldedLists();
    private final Map<String, Integer> appearances = new HashMap<>();

    Witness(Cluster cluster, String topic) {
        consumer = cluster.consumer();
        partitions = consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        assertThat(partitions).isNotEmpty();
        consumer.assign(partitions);
    }

    /** Reads all that is committed now. */
    FoldedLists catchUp() {
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
            consumer.poll(Duration.ofMillis(100)).forEach(this::see);
        }
        return folded;
    }

    /** A list after a tombstone takes an event that inserts its node again. */
    void assertNoneRevived(Population population) {
        appearances.forEach((id, count) ->
                assertThat(count).as("the times that %s appeared", id).isLessThanOrEqualTo(population.insertions(id)));
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void see(ConsumerRecord<byte[], byte[]> record) {
        String id = new String(record.key(), UTF_8);
        if (record.value() != null && !folded.lists().containsKey(id)) {
            appearances.merge(id, 1, Integer::sum);
        }
        folded.add(record.key(), record.value());
    }
}
