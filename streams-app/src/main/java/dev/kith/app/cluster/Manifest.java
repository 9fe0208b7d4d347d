package dev.kith.app.cluster;

import dev.kith.avro.internal.StoredManifest;
import dev.kith.avro.internal.StoredTopic;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.kafka.common.TopicPartition;

/**
 * What all instances agree on: the graph's settings, and which topics its state refers to. A topic's id tells it from a
 * later one of the same name. Each change is a new record, made from the last by one of the methods here.
 */
public record Manifest(StoredManifest stored) {
    private static final String NO_ID = "";

    static Manifest first(SharedSettings settings, int revision, int generation, long versionFloor) {
        return new Manifest(StoredManifest.newBuilder()
                .setRevision(revision)
                .setGeneration(generation)
                .setStateId(UUID.randomUUID().toString())
                .setVersionFloor(versionFloor)
                .setSettings(settings.values())
                .build());
    }

    /** Rises by one with each record. */
    int serial() {
        return stored.getRevision() + stored.getAmendments();
    }

    int revision() {
        return stored.getRevision();
    }

    int generation() {
        return stored.getGeneration();
    }

    SharedSettings settings() {
        return new SharedSettings(stored.getSettings());
    }

    /** The topic as Kith last accepted it; empty for a new one, and for all in the manifest of release 0.1. */
    public Optional<StoredTopic> known(String topic) {
        return Optional.ofNullable(stored.getTopics().get(topic))
                .filter(known -> !known.getId().equals(NO_ID));
    }

    /** What is missing before this offset is no news. */
    long floor(TopicPartition partition) {
        List<Long> floors = known(partition.topic()).map(StoredTopic::getFloors).orElse(List.of());
        return partition.partition() < floors.size() ? floors.get(partition.partition()) : 0;
    }

    /** How often each topic was lost, for those that ever were. */
    Map<String, Integer> losses() {
        Map<String, Integer> losses = new TreeMap<>();
        stored.getTopics().forEach((name, topic) -> losses.put(name, topic.getLosses()));
        losses.values().removeIf(count -> count == 0);
        return losses;
    }

    /** How many partitions each topic had when it was accepted. */
    Map<String, Integer> partitions() {
        Map<String, Integer> partitions = new TreeMap<>();
        stored.getTopics()
                .forEach((name, topic) -> partitions.put(name, topic.getFloors().size()));
        return partitions;
    }

    /** Whether an instance that opened under the other one can go on under this one. */
    boolean continues(Manifest other) {
        return revision() == other.revision() && losses().equals(other.losses());
    }

    /** The next record, under the same revision. */
    Change amended() {
        return new Change(StoredManifest.newBuilder(stored)
                .setAmendments(stored.getAmendments() + 1)
                .build());
    }

    /** The next record, under which every shard computes and publishes all its lists again. */
    Change revised(long versionFloor) {
        return new Change(StoredManifest.newBuilder(stored)
                .setRevision(revision() + 1)
                .setVersionFloor(versionFloor)
                .build());
    }

    /** A record in the making. */
    static final class Change {
        private final StoredManifest next;

        private Change(StoredManifest next) {
            this.next = next;
        }

        Change settings(SharedSettings settings) {
            next.setSettings(settings.values());
            return this;
        }

        /** Moves to other internal topics, to which no local state belongs. */
        Change generation(int generation) {
            next.setGeneration(generation);
            next.setStateId(UUID.randomUUID().toString());
            return this;
        }

        Change remember(FoundTopic topic, List<Long> floors) {
            entry(topic.plan().name()).setId(topic.id());
            return setFloors(topic.plan().name(), floors);
        }

        Change setFloors(String topic, List<Long> floors) {
            entry(topic).setFloors(floors);
            return this;
        }

        /** Keeps only the count of its losses, which the shards compare with their own. */
        Change forget(String topic) {
            entry(topic).setId(NO_ID);
            entry(topic).setFloors(List.of());
            next.getTopics().values().removeIf(entry -> entry.getId().equals(NO_ID) && entry.getLosses() == 0);
            return this;
        }

        /** Makes the shards forget their offsets in the topic. */
        Change countLosses(String topic, int losses) {
            entry(topic).setLosses(entry(topic).getLosses() + losses);
            return this;
        }

        Change countLostInput(long offsets) {
            next.setInputLost(next.getInputLost() + offsets);
            return this;
        }

        Manifest done() {
            return new Manifest(next);
        }

        private StoredTopic entry(String topic) {
            return next.getTopics().computeIfAbsent(topic, unused -> new StoredTopic(NO_ID, List.of(), 0));
        }
    }
}
