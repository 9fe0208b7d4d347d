package dev.kith.app.cluster;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.Cluster;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.kafka.TopicReader;
import dev.kith.app.kafka.TopicWriter;
import dev.kith.app.store.StoredFormat;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The manifest topic, through which instances agree before one joins their group and could disturb it. Of instances that
 * write the next record at once, the first wins. Thread-safe.
 */
final class ManifestTopic {
    private static final Logger LOG = LoggerFactory.getLogger(ManifestTopic.class);

    private final ClusterAdmin admin;
    private final PlannedTopic topic;
    private volatile @Nullable Manifest latest;

    ManifestTopic(Cluster cluster, ClusterAdmin admin, String name) {
        this.admin = admin;
        this.topic = new TopicLayout(cluster).topic(name, TopicRole.MANIFEST, 1);
    }

    /** Empty if the topic is. It is created if it is missing. */
    Optional<Manifest> read() {
        topic.createIfMissing(admin);
        List<Manifest> all = new ArrayList<>();
        try (TopicReader reader = admin.reader()) {
            reader.read(partition(), 0, record -> all.add(new Manifest(StoredFormat.MANIFEST.read(record.value()))));
        }
        Optional<Manifest> found =
                all.stream().reduce((first, later) -> later.serial() > first.serial() ? later : first);
        found.ifPresent(manifest -> latest = manifest);
        return found;
    }

    /** The last one that was read. */
    Manifest latest() {
        return Objects.requireNonNull(latest);
    }

    /** Reads again. If the topic has been emptied or deleted since the last read, its record is written back. */
    Manifest current() {
        return read().orElseGet(() -> {
            LOG.warn("The topic {} was deleted or emptied; writing its record back.", topic.name());
            if (Inventory.of(admin, List.of(topic)).objection().isPresent()) {
                topic.configure(admin);
            }
            return propose(latest().amended().forget(topic.name()).done());
        });
    }

    /** Returns the one that holds, which is another instance's if that was first. */
    Manifest propose(Manifest manifest) {
        // A key of its own keeps the record even in a topic that somebody has made compacted.
        byte[] key = UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8);
        try (TopicWriter writer = admin.writer()) {
            writer.send(new ProducerRecord<>(topic.name(), 0, key, StoredFormat.MANIFEST.write(manifest.stored())));
        }
        return read().orElseThrow(() -> ServiceException.failed(
                "The topic " + topic.name() + " was emptied just now; start again.",
                new UnknownTopicOrPartitionException()));
    }

    TopicPartition partition() {
        return new TopicPartition(topic.name(), 0);
    }
}
