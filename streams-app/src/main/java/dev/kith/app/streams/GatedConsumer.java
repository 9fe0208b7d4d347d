package dev.kith.app.streams;

import dev.kith.app.cluster.TopicWatch;
import dev.kith.app.health.Lag;
import dev.kith.app.topology.PollLoop;
import dev.kith.app.topology.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * A stream thread's consumer. It does two things that a processor cannot: it sees how many events are waiting, and it
 * holds events back while their schemas are fetched. A processor could only wait, until its transaction timed out and
 * its engine was thrown away; this way the thread goes on committing, publishing and answering other shards.
 */
final class GatedConsumer extends KafkaConsumer<byte[], byte[]> {
    private final Set<String> eventTopics;
    private final Lag lag;
    private final @Nullable SchemaGate gate;
    private final TopicWatch watch;
    private OptionalLong heldSince = OptionalLong.empty();

    GatedConsumer(Map<String, Object> config, Topics topics, Lag lag, @Nullable SchemaGate gate, TopicWatch watch) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.eventTopics = Set.copyOf(topics.events());
        this.lag = lag;
        this.gate = gate;
        this.watch = watch;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        PollLoop loop = PollLoop.ofThisThread();
        Duration patience = loop.patience(timeout);
        loop.checkNotAborted();
        ConsumerRecords<byte[], byte[]> records = fetch(patience);
        loop.checkNotAborted(); // a rebalance closes tasks within the poll
        loop.polled(records.count());
        ConsumerRecords<byte[], byte[]> admitted =
                gate == null || admitsAll(gate, records) ? records : putBack(records);
        reportLag();
        return admitted;
    }

    @Override
    public void close() {
        lag.forget(this);
        super.close();
    }

    @Override
    public void close(CloseOptions options) {
        lag.forget(this);
        super.close(options);
    }

    private ConsumerRecords<byte[], byte[]> fetch(Duration timeout) {
        try {
            return gate != null && gate.isClosed() ? pollPaused(timeout) : super.poll(timeout);
        } catch (InvalidOffsetException e) {
            if (watch.reposition(this, e)) {
                return ConsumerRecords.empty();
            }
            throw e;
        }
    }

    private void reportLag() {
        long behind = 0;
        Map<TopicPartition, Lag.Position> positions = new HashMap<>();
        Set<TopicPartition> paused = paused();
        long now = System.nanoTime();
        for (TopicPartition partition : assignment()) {
            OptionalLong unfetched = currentLag(partition);
            if (unfetched.isPresent()) {
                behind += eventTopics.contains(partition.topic()) ? unfetched.getAsLong() : 0;
                boolean hungry = unfetched.getAsLong() <= 0 && !paused.contains(partition);
                knownPosition(partition)
                        .ifPresent(offset -> positions.put(partition, new Lag.Position(offset, hungry, now)));
            }
        }
        lag.report(this, behind, positions);
    }

    private OptionalLong knownPosition(TopicPartition partition) {
        try {
            return OptionalLong.of(position(partition, Duration.ZERO));
        } catch (TimeoutException | InvalidOffsetException unsettled) {
            return OptionalLong.empty(); // the next poll finds it, or fails in the same way
        }
    }

    /** Kafka Streams pauses partitions too, so these are paused only for the length of the call. */
    private ConsumerRecords<byte[], byte[]> pollPaused(Duration timeout) {
        Set<TopicPartition> held = eventPartitions();
        held.removeAll(paused());
        pause(held);
        try {
            return super.poll(timeout);
        } finally {
            held.retainAll(assignment());
            resume(held);
        }
    }

    private boolean admitsAll(SchemaGate gate, ConsumerRecords<byte[], byte[]> records) {
        List<ConsumerRecord<byte[], byte[]>> events = new ArrayList<>();
        eventTopics.forEach(topic -> records.records(topic).forEach(events::add));
        if (events.isEmpty()) {
            return true;
        }
        long now = System.nanoTime();
        long since = heldSince.orElse(now);
        boolean admitted = gate.admits(events, Duration.ofNanos(now - since));
        heldSince = admitted ? OptionalLong.empty() : OptionalLong.of(since);
        return admitted;
    }

    private ConsumerRecords<byte[], byte[]> putBack(ConsumerRecords<byte[], byte[]> records) {
        for (TopicPartition partition : records.partitions()) {
            seek(partition, records.records(partition).get(0).offset());
        }
        return ConsumerRecords.empty();
    }

    private Set<TopicPartition> eventPartitions() {
        Set<TopicPartition> partitions = new HashSet<>(assignment());
        partitions.removeIf(partition -> !eventTopics.contains(partition.topic()));
        return partitions;
    }
}
