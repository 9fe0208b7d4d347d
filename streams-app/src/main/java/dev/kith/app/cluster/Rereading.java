package dev.kith.app.cluster;

import dev.kith.app.kafka.TopicReader;
import dev.kith.app.store.Ledger;
import dev.kith.app.store.StoredFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** From where the input is read again, in place of the events that a lost routed topic held. */
record Rereading(Application app, Manifest manifest, Inventory inventory, Ledgers ledgers) {
    /** Goes back to where the input is known to be stored. Each shard passes over the events that it has had. */
    Map<TopicPartition, Long> offsets() {
        Map<TopicPartition, Long> committed = app.admin().committedOffsets(app.id());
        Map<TopicPartition, Long> offsets = new HashMap<>();
        for (TopicPartition input : inventory.partitions(TopicRole.INPUT)) {
            long stored = ledgers.storedBefore(input);
            long from = stored > 0 ? stored : manifest.floor(input);
            offsets.put(input, Math.min(from, committed.getOrDefault(input, from)));
        }
        return offsets;
    }

    /**
     * Whether a shard's last event came from the new routed topic. If that had grown past the consumer's offset in the
     * old one before the next fetch, the consumer went on from there, and the shard has a gap behind its position.
     */
    boolean hasReadOn() {
        Map<TopicPartition, Long> ends = app.admin().endOffsets(inventory.partitions(TopicRole.ROUTED));
        ends.keySet().removeIf(at -> at.partition() >= ledgers.byShard().size());
        try (TopicReader reader = app.admin().reader()) {
            return ends.entrySet().stream().anyMatch(end -> {
                Ledger ledger = ledgers.byShard().get(end.getKey().partition());
                long next = ledger.nextRoutedOffset();
                return next > 0
                        && next <= end.getValue()
                        && reader.first(end.getKey(), next - 1, next, record -> true)
                                .map(record -> StoredFormat.ROUTED_EVENT.read(record.value()))
                                .filter(event -> event.getOffset() + 1
                                        == ledger.positions()
                                                .read(new TopicPartition(event.getTopic(), event.getPartition())))
                                .isPresent();
            });
        }
    }

    /** Has the shards forget their own positions, so that they take every event since the last checkpoint again. */
    Manifest distrustingShards() {
        Manifest.Change change = manifest.amended();
        for (FoundTopic topic : inventory.found().values()) {
            String name = topic.plan().name();
            if (topic.plan().role() == TopicRole.INPUT && manifest.known(name).isPresent()) {
                List<Long> floors = topic.partitions().stream()
                        .map(at -> ledgers.checkpoint(at) > 0 ? ledgers.checkpoint(at) : manifest.floor(at))
                        .toList();
                change.setFloors(name, floors).countLosses(name, 1);
            }
        }
        return change.done();
    }
}
