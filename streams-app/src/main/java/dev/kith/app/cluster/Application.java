package dev.kith.app.cluster;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.Cluster;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.kafka.Waiting;
import dev.kith.app.topology.Topics;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/** One application on its cluster, as far as it can be known without joining its group. */
public record Application(ServiceSettings settings, ClusterAdmin admin, ManifestTopic manifests) {
    /** Long enough for the session of a crashed instance to expire. */
    private static final Duration LEAVE_PATIENCE = Duration.ofSeconds(15);

    public static Application of(ServiceSettings settings, ClusterAdmin admin) {
        return new Application(
                settings,
                admin,
                new ManifestTopic(settings.cluster(), admin, settings.topics(1).manifest()));
    }

    /** The same, with reads that give up soon. */
    Application forQueries() {
        return new Application(settings, admin.forQueries(), manifests);
    }

    String id() {
        return settings.applicationId();
    }

    public Cluster cluster() {
        return settings.cluster();
    }

    /** The input offsets that were deleted before they were read, as of the last manifest that was read. */
    public long inputLost() {
        return manifests.latest().stored().getInputLost();
    }

    Topics topics(Manifest manifest) {
        return settings.topics(manifest.generation());
    }

    Inventory inventory(Manifest manifest) {
        return Inventory.of(
                admin,
                new TopicLayout(cluster())
                        .plan(topics(manifest), manifest.settings().shards()));
    }

    /** Whether the graph is stored under this instance's settings. */
    boolean agreesWith(Manifest manifest) {
        return manifest.settings().equals(SharedSettings.of(settings));
    }

    void requireAgreement(Manifest manifest) {
        if (!agreesWith(manifest)) {
            throw ServiceException.wrongSettings("The graph of application-id " + id() + " has " + differences(manifest)
                    + "; use its settings, or stop all its instances and start one with --migrate, which keeps the"
                    + " profiles and computes the lists again.");
        }
    }

    String differences(Manifest manifest) {
        return manifest.settings().differencesFrom(SharedSettings.of(settings));
    }

    /** Returns whether no instance runs, after giving a crashed one the time to be missed. */
    boolean awaitStopped() {
        return Waiting.until(LEAVE_PATIENCE, () -> !admin.hasMembers(id()));
    }

    /** Whether an instance has ever taken an event on. Only Kafka Streams commits offsets with metadata. */
    boolean hasRun(Inventory inventory) {
        return admin.recordCount(inventory.partitions(TopicRole.ROUTED)) > 0
                || admin.commits(id()).values().stream()
                        .anyMatch(commit ->
                                commit.offset() > 0 && !commit.metadata().isEmpty());
    }

    /** Whether anything is left of a graph, apart from its manifest. */
    boolean hasBegun(Inventory inventory) {
        return hasRun(inventory)
                || generations().stream()
                        .map(generation -> settings.topics(generation).changelog())
                        .anyMatch(changelog -> admin.recordCount(admin.existingPartitions(changelog)) > 0);
    }

    /** The generations whose changelog exists, the latest first. */
    List<Integer> generations() {
        return admin.topics().stream()
                .flatMap(name -> settings.topics(1).generationOfChangelog(name).stream())
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    /** Each record raised one shard's counter by 1, so no version in the topic exceeds the floor by more than their count. */
    long versionsAbove(long floor) {
        return floor
                + admin.recordCount(admin.existingPartitions(settings.output().topic()));
    }
}
