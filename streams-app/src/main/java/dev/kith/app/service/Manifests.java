package dev.kith.app.service;

import dev.kith.app.store.StoredFormat;
import dev.kith.app.topology.Topics;
import dev.kith.avro.internal.StoredManifest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Agrees on the graph's settings with all other instances, before this one joins their group and could disturb it. The
 * manifest topic has a record for each revision of the settings; of instances that write one at once, the first wins.
 */
final class Manifests {
    private static final Logger LOG = LoggerFactory.getLogger(Manifests.class);

    /** Long enough for the session of a crashed instance to expire. */
    private static final Duration LEAVE_PATIENCE = Duration.ofSeconds(15);

    private final ServiceSettings settings;
    private final SharedSettings wanted;
    private final ClusterAdmin admin;
    private final String topic;

    Manifests(ServiceSettings settings, ClusterAdmin admin) {
        this.settings = settings;
        this.wanted = SharedSettings.of(settings);
        this.admin = admin;
        this.topic = settings.applicationId() + "-manifest";
    }

    /** The manifest that has this instance's settings, after writing it or migrating to it if need be. */
    StoredManifest agree() {
        admin.createMissing(List.of(new TopicLayout(settings.cluster()).manifest(topic)));
        StoredManifest current = current().orElseGet(this::begin);
        if (settings.migrate() && !isWanted(current)) {
            current = migrate(current);
        }
        if (!isWanted(current)) {
            throw ServiceException.wrongSettings("The graph of application-id " + settings.applicationId() + " has "
                    + differences(current) + "; use its settings, or stop all its instances and start one with"
                    + " --migrate, which keeps the profiles and computes the lists again.");
        }
        return current;
    }

    Topics topics(int generation) {
        return new Topics(
                settings.applicationId(),
                generation,
                settings.inputTopics(),
                settings.rejectedTopic(),
                settings.output());
    }

    private StoredManifest begin() {
        if (admin.topics().contains(topics(1).changelog())) {
            return current()
                    .orElseThrow(() -> ServiceException.failed(
                            "The topic " + topic + " was emptied, so the settings of the stored graph are unknown;"
                                    + " start afresh with another application-id.",
                            null));
        }
        return propose(1, 1, UUID.randomUUID().toString());
    }

    private StoredManifest migrate(StoredManifest old) {
        if (!Waiting.until(LEAVE_PATIENCE, () -> !admin.hasMembers(settings.applicationId()))) {
            throw ServiceException.wrongSettings("Instances of application-id " + settings.applicationId()
                    + " are running with " + differences(old) + "; stop them all before you migrate.");
        }
        LOG.info("Migrating the graph, which had {}.", differences(old));
        int oldShards = new SharedSettings(old.getSettings()).shards();
        if (oldShards == wanted.shards()) {
            return propose(old.getRevision() + 1, old.getGeneration(), old.getStateId());
        }
        Resharding resharding = new Resharding(settings.cluster(), admin, topics(old.getGeneration()), oldShards);
        int generation = resharding.copyTo(wanted.shards());
        StoredManifest current =
                propose(old.getRevision() + 1, generation, UUID.randomUUID().toString());
        if (current.getGeneration() == generation) {
            resharding.deleteGenerations(old.getGeneration(), generation - 1);
        } else {
            resharding.deleteGenerations(generation, generation);
        }
        return current;
    }

    private StoredManifest propose(int revision, int generation, String stateId) {
        StoredManifest manifest = new StoredManifest(revision, generation, stateId, versionFloor(), wanted.values());
        try (TopicWriter writer = new TopicWriter(settings.cluster())) {
            writer.send(new ProducerRecord<>(topic, StoredFormat.MANIFEST.write(manifest)));
        }
        return current().orElseThrow();
    }

    /** Each record raised one shard's counter by 1, so no version in the topic exceeds the count of all its records. */
    private long versionFloor() {
        String output = settings.output().topic();
        if (!admin.topics().contains(output)) {
            return 0;
        }
        return admin.endOffsets(admin.partitions(List.of(output)), IsolationLevel.READ_UNCOMMITTED).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    private Optional<StoredManifest> current() {
        List<StoredManifest> all = new ArrayList<>();
        try (TopicReader reader = new TopicReader(settings.cluster(), admin)) {
            reader.read(new TopicPartition(topic, 0), 0, record -> all.add(StoredFormat.MANIFEST.read(record.value())));
        }
        return all.stream().reduce((first, later) -> later.getRevision() > first.getRevision() ? later : first);
    }

    private boolean isWanted(StoredManifest manifest) {
        return manifest.getSettings().equals(wanted.values());
    }

    private String differences(StoredManifest manifest) {
        return new SharedSettings(manifest.getSettings()).differencesFrom(wanted);
    }
}
