package dev.kith.app.cli;

import dev.kith.app.kafka.Cluster;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Settings;
import dev.kith.formats.output.ListChange;
import dev.kith.formats.output.ListReader;
import dev.kith.formats.registry.SchemaRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads the committed records of the output topic, in no consumer group. */
final class UpdateFeed implements AutoCloseable {
    private final ListReader reader;
    private final Consumer<byte[], byte[]> consumer;
    private final String topic;
    private Map<TopicPartition, Long> ends = Map.of();

    UpdateFeed(Cluster cluster, Configuration config) {
        reader = new ListReader(Wiring.registry(config)
                .map(settings -> Wiring.checked(() -> new SchemaRegistry(settings)))
                .orElse(null));
        topic = config.get(Settings.OUTPUT_TOPIC);
        consumer = cluster.consumer();
    }

    /** Takes all partitions of the topic; returns false while there is no such topic. */
    boolean open(boolean fromBeginning) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            return false;
        }
        consumer.assign(partitions);
        ends = consumer.endOffsets(partitions);
        if (fromBeginning) {
            consumer.seekToBeginning(partitions);
        } else {
            ends.forEach(consumer::seek);
        }
        return true;
    }

    List<ConsumerRecord<byte[], byte[]>> poll(Duration patience) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        consumer.poll(patience).forEach(records::add);
        return records;
    }

    /** The record's list; empty for a node that was deleted. */
    Optional<ListChange> read(ConsumerRecord<byte[], byte[]> record) {
        return Optional.ofNullable(record.value()).map(reader::read);
    }

    /** Whether all that the topic held at {@link #open} has been polled. */
    boolean hasCaughtUp() {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    @Override
    public void close() {
        consumer.close();
    }
}
