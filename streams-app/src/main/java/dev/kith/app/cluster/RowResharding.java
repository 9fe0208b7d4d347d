package dev.kith.app.cluster;

import dev.kith.app.kafka.TopicReader;
import dev.kith.app.kafka.TopicWriter;
import dev.kith.app.store.Section;
import dev.kith.app.store.StoredFormat;
import dev.kith.app.store.StoredProvenance;
import dev.kith.app.topology.KithTopology;
import dev.kith.app.topology.Routing;
import dev.kith.app.topology.Topics;
import dev.kith.avro.internal.RoutedEvent;
import dev.kith.avro.internal.RoutedKey;
import dev.kith.avro.internal.RoutedPart;
import dev.kith.engine.limits.Texts;
import dev.kith.engine.shard.Shard;
import dev.kith.formats.events.RowKey;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Copies one old shard's remembered rows and unprocessed records to the new shards.
 *
 * <p>Each old shard had come to its own point in the records of a key, and their queues are joined one after the other.
 * So a queue that ends by taking a key's row away plays under a digest of its own, where it cannot touch the row that
 * another queue gives the key.
 */
final class RowResharding {
    private final TopicReader reader;
    private final TopicWriter writer;
    private final Topics from;
    private final int old;

    /** By the hash of a row's digest. The changelog has all of its values, and only the last names its node. */
    private final Long2LongMap lastOffsets = new Long2LongOpenHashMap();

    private final Set<String> ending = new HashSet<>();

    RowResharding(TopicReader reader, TopicWriter writer, Topics from, int old) {
        this.reader = reader;
        this.writer = writer;
        this.from = from;
        this.old = old;
    }

    /** Takes each record of {@link Section#ROWS}, in order. */
    void note(ConsumerRecord<byte[], byte[]> record) {
        long row = Texts.hash(Section.id(record.key()));
        if (record.value() == null) {
            lastOffsets.remove(row);
        } else {
            lastOffsets.put(row, record.offset());
        }
    }

    void copy(long nextRoutedOffset, Topics to, int shards) {
        forEachWaiting(nextRoutedOffset, routed -> {
            RowKey key = Routing.keyOf(routed);
            if (key != null && (routed.getPart() == RoutedPart.KEY || key.isAllThereIs())) {
                ending.add(key.digest());
            } else if (key != null) {
                ending.remove(key.digest());
            }
        });
        if (!lastOffsets.isEmpty()) {
            reader.read(new TopicPartition(from.changelog(), old), 0, record -> copyRow(record, to, shards));
        }
        forEachWaiting(nextRoutedOffset, routed -> {
            RoutedKey key = routed.getRowKey();
            if (key != null) {
                key.setDigest(renamed(key.getDigest()));
            }
            Routing.spread(
                    routed,
                    shards,
                    (copy, shard) -> writer.send(new ProducerRecord<>(
                            to.routed(), shard, KithTopology.shardKey(shard), StoredFormat.ROUTED_EVENT.write(copy))));
        });
    }

    private void copyRow(ConsumerRecord<byte[], byte[]> record, Topics to, int shards) {
        if (!Section.ROWS.holds(record.key())) {
            return;
        }
        String digest = Section.id(record.key());
        if (lastOffsets.getOrDefault(Texts.hash(digest), -1) == record.offset()) {
            int owner = Shard.owner(StoredProvenance.nodeOfRow(record.value()), shards);
            writer.send(new ProducerRecord<>(
                    to.changelog(), owner, Section.ROWS.key(renamed(digest)).get(), record.value()));
        }
    }

    private String renamed(String digest) {
        return ending.contains(digest) ? digest + "@" + from.generation() + "." + old : digest;
    }

    private void forEachWaiting(long offset, Consumer<RoutedEvent> visitor) {
        reader.read(
                new TopicPartition(from.routed(), old),
                offset,
                record -> visitor.accept(StoredFormat.ROUTED_EVENT.read(record.value())));
    }
}
