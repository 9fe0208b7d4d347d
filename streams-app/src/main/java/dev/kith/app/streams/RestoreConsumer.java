package dev.kith.app.streams;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.kafka.TopicReader;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Restores stores from their changelogs, and has Kafka Streams discard a local copy that can no longer catch up: once
 * compaction has passed a copy's offset, it may have removed the tombstones of nodes that the copy still holds.
 *
 * <p>The test needs no clock, and no knowledge of the topic's settings now or earlier. Compaction goes through a
 * partition from its start and leaves one record of each key. So if some key occurs twice before an offset, nothing
 * from that offset on has been compacted. A shard's ledger is such a key.
 */
final class RestoreConsumer extends KafkaConsumer<byte[], byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(RestoreConsumer.class);

    /** A standby that has had no record for this long may have been frozen or cut off, and is tested again. */
    private static final Duration LONG_SILENCE = Duration.ofSeconds(10);

    /** Without a repeated key among this many offsets, the copy is discarded, which costs only time. */
    private static final long SEARCHED_OFFSETS = 1 << 16;

    private final ClusterAdmin admin;

    /** The partitions whose local copy has content. One that is filled from the start joins once it has caught up. */
    private final Map<TopicPartition, Copy> copies = new HashMap<>();

    /**
     * @param next the first offset that the copy lacks
     * @param trustedUntil by {@link System#nanoTime}
     */
    private record Copy(long next, long trustedUntil) {}

    RestoreConsumer(Map<String, Object> config, ClusterAdmin admin) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.admin = admin;
    }

    @Override
    public void seek(TopicPartition partition, long offset) {
        super.seek(partition, offset);
        copies.put(partition, new Copy(offset, System.nanoTime()));
    }

    @Override
    public void seekToBeginning(Collection<TopicPartition> partitions) {
        super.seekToBeginning(partitions);
        partitions.forEach(copies::remove);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
        Map<TopicPartition, Long> outdated;
        try {
            outdated = outdatedAmong(records.partitions());
        } catch (ServiceException | TimeoutException e) {
            LOG.debug("A local store could not be compared with its changelog yet", e);
            putBack(records);
            return ConsumerRecords.empty();
        }
        if (!outdated.isEmpty()) {
            LOG.info("Compaction may have passed the local copies of {}; restoring them afresh.", outdated.keySet());
            putBack(records);
            throw new OffsetOutOfRangeException(outdated);
        }
        long trustedUntil = System.nanoTime() + LONG_SILENCE.toNanos();
        for (TopicPartition partition : records.partitions()) {
            if (copies.containsKey(partition) || currentLag(partition).orElse(1) == 0) {
                copies.put(partition, new Copy(position(partition), trustedUntil));
            }
        }
        return records;
    }

    private Map<TopicPartition, Long> outdatedAmong(Set<TopicPartition> partitions) {
        Map<TopicPartition, Long> outdated = new HashMap<>();
        for (TopicPartition partition : partitions) {
            Copy copy = copies.get(partition);
            if (copy != null
                    && System.nanoTime() - copy.trustedUntil() >= 0
                    && !repeatsKeyBefore(partition, copy.next())) {
                outdated.put(partition, copy.next());
            }
        }
        return outdated;
    }

    private boolean repeatsKeyBefore(TopicPartition partition, long offset) {
        Set<ByteBuffer> keys = new HashSet<>();
        try (TopicReader reader = admin.reader()) {
            long from = Math.max(0, offset - SEARCHED_OFFSETS);
            return reader.last(partition, from, offset, record -> !keys.add(ByteBuffer.wrap(record.key())))
                    .isPresent();
        }
    }

    private void putBack(ConsumerRecords<byte[], byte[]> records) {
        for (TopicPartition partition : records.partitions()) {
            super.seek(partition, records.records(partition).get(0).offset());
        }
    }
}
