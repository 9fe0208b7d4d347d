package dev.kith.app.cluster;

import dev.kith.app.kafka.TopicReader;
import dev.kith.app.store.StoredFormat;
import dev.kith.avro.internal.RoutedEvent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.NoOffsetForPartitionException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the group's offsets true. In an input they are the user's to move, and Kith steps in only where they have expired
 * or point at deleted records. In a queue the shard's ledger decides.
 */
record GroupOffsets(Application app) {
    private static final Logger LOG = LoggerFactory.getLogger(GroupOffsets.class);

    /** Before an instance joins. While others run, their consumers see to it instead. */
    void restore(TopicRepair.Result sound) {
        Map<TopicPartition, Long> committed = app.admin().committedOffsets(app.id());
        Map<TopicPartition, Long> wanted = inInputs(
                sound.inventory().partitions(TopicRole.INPUT),
                committed,
                sound.inventory(),
                IsolationLevel.READ_UNCOMMITTED);
        if (!app.admin().hasMembers(app.id())) {
            wanted.putAll(inQueues(sound));
            wanted.entrySet().removeAll(committed.entrySet());
            app.admin().setOffsets(app.id(), wanted);
        }
    }

    /** Moves a stream thread's consumer in the inputs where it has no valid offset. Returns whether it knew of any. */
    boolean reposition(Consumer<byte[], byte[]> consumer, InvalidOffsetException invalid, Inventory inventory) {
        List<TopicPartition> inputs = new ArrayList<>(inventory.partitions(TopicRole.INPUT));
        inputs.retainAll(invalid.partitions());
        Map<TopicPartition, Long> positions = app.admin().committedOffsets(app.id());
        if (invalid instanceof OffsetOutOfRangeException range) {
            for (TopicPartition input : List.copyOf(inputs)) {
                long position = positions.merge(
                        input, range.offsetOutOfRangePartitions().getOrDefault(input, 0L), Math::max);
                if (invalid instanceof LogTruncationException
                        || position > app.admin().recordCount(List.of(input))) {
                    LOG.warn("The brokers have lost records of {} before offset {}; it is reset.", input, position);
                    inputs.remove(input);
                }
            }
        }
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        // To wait for open transactions would be to wait for this thread's own.
        inInputs(inputs, positions, inventory, IsolationLevel.READ_COMMITTED)
                .forEach((at, offset) -> offsets.put(at, new OffsetAndMetadata(offset)));
        if (invalid instanceof NoOffsetForPartitionException && !offsets.isEmpty()) {
            consumer.commitSync(offsets);
        }
        offsets.forEach(consumer::seek);
        return !offsets.isEmpty();
    }

    /**
     * Where to read these input partitions. It counts the input that was lost, or refuses to go on without it.
     *
     * @param positions where the group is, as far as it knows
     * @param end as for {@link Ledgers#read}
     * @return no offset for a partition that is left to {@code auto.offset.reset}
     */
    private Map<TopicPartition, Long> inInputs(
            Collection<TopicPartition> inputs,
            Map<TopicPartition, Long> positions,
            Inventory inventory,
            IsolationLevel end) {
        Manifest manifest = app.manifests().latest();
        Map<TopicPartition, Long> ends = app.admin().endOffsets(inputs);
        Map<TopicPartition, Long> offsets = new HashMap<>(positions);
        offsets.keySet().retainAll(inputs);
        List<TopicPartition> doubtful = inputs.stream()
                .filter(at ->
                        offsets.containsKey(at) ? offsets.get(at) < inventory.start(at) : ends.getOrDefault(at, 0L) > 0)
                .toList();
        Map<TopicPartition, Long> lostFrom = new HashMap<>();
        if (!doubtful.isEmpty()) {
            Ledgers ledgers = Ledgers.read(app, manifest, inventory, end);
            Map<TopicPartition, Long> waiting =
                    offsets.keySet().containsAll(doubtful) ? Map.of() : waitingInRouted(inventory, ledgers, end);
            for (TopicPartition at : doubtful) {
                long own = Math.max(ledgers.routedBefore(at), waiting.getOrDefault(at, 0L));
                if (!offsets.containsKey(at) && own > 0 && own <= ends.getOrDefault(at, 0L)) {
                    LOG.info("The group has no offset in {}; going on from {}, where Kith left off.", at, own);
                    offsets.put(at, own);
                } else if (!offsets.containsKey(at) && startsAtEarliest()) {
                    offsets.put(at, Math.min(manifest.floor(at), ends.getOrDefault(at, 0L)));
                }
                if (offsets.getOrDefault(at, Long.MAX_VALUE) < inventory.start(at)) {
                    lostFrom.put(at, Math.max(offsets.getOrDefault(at, 0L), ledgers.storedBefore(at)));
                    offsets.put(at, inventory.start(at));
                }
            }
        }
        inputs.stream().filter(at -> ends.getOrDefault(at, 0L) == 0).forEach(at -> offsets.putIfAbsent(at, 0L));
        countLoss(lostFrom, inventory);
        return offsets;
    }

    /** Raises the manifest's floors with its count, so that no instance counts the same offsets again. */
    private void countLoss(Map<TopicPartition, Long> lostFrom, Inventory inventory) {
        if (lostFrom.isEmpty()) {
            return;
        }
        Manifest manifest = app.manifests().current();
        while (true) {
            Manifest.Change change = manifest.amended();
            List<String> gaps = new ArrayList<>();
            for (FoundTopic topic : inventory.found().values()) {
                List<Long> floors = new ArrayList<>();
                for (TopicPartition at : topic.partitions()) {
                    long from = Math.max(manifest.floor(at), lostFrom.getOrDefault(at, Long.MAX_VALUE));
                    long lost = Math.max(0, inventory.start(at) - from);
                    floors.add(lost > 0 ? inventory.start(at) : manifest.floor(at));
                    change.countLostInput(lost);
                    if (lost > 0) {
                        gaps.add(from + " to " + (inventory.start(at) - 1) + " of " + at);
                    }
                }
                if (topic.plan().role() == TopicRole.INPUT) {
                    change.setFloors(topic.plan().name(), floors);
                }
            }
            if (gaps.isEmpty()) {
                return;
            }
            String what = "Input was deleted before it was read, at the offsets " + String.join(", ", gaps);
            app.settings().inputLoss().check(what);
            manifest = app.manifests().propose(change.done());
            if (manifest.equals(change.done())) {
                LOG.warn("{}. Send the affected profiles again, and keep the input for longer.", what);
            }
        }
    }

    /** Just after the last event of each input partition that no shard has stored yet. */
    private Map<TopicPartition, Long> waitingInRouted(Inventory inventory, Ledgers ledgers, IsolationLevel end) {
        Map<TopicPartition, Long> next = new HashMap<>();
        try (TopicReader reader = app.admin().reader()) {
            app.admin()
                    .endOffsets(inventory.partitions(TopicRole.ROUTED), end)
                    .forEach((routed, to) ->
                            reader.read(routed, ledgers.next(TopicRole.ROUTED, routed.partition()), to, record -> {
                                RoutedEvent event = StoredFormat.ROUTED_EVENT.read(record.value());
                                next.merge(
                                        new TopicPartition(event.getTopic(), event.getPartition()),
                                        event.getOffset() + 1,
                                        Math::max);
                            }));
        }
        return next;
    }

    /** Each shard's next record, or else the end, past any transaction markers. */
    private Map<TopicPartition, Long> inQueues(TopicRepair.Result sound) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        try (TopicReader reader = app.admin().reader()) {
            for (TopicRole queue : List.of(TopicRole.ROUTED, TopicRole.EXCHANGE)) {
                app.admin()
                        .endOffsets(sound.inventory().partitions(queue), IsolationLevel.READ_COMMITTED)
                        .forEach((at, end) -> {
                            long next = Math.max(
                                    sound.ledgers().next(queue, at.partition()),
                                    sound.inventory().start(at));
                            offsets.put(
                                    at,
                                    reader.first(at, next, end, record -> true)
                                            .map(ConsumerRecord::offset)
                                            .orElse(Math.max(next, end)));
                        });
            }
        }
        return offsets;
    }

    private boolean startsAtEarliest() {
        Map<String, Object> consumer = StreamsSettings.of(app.settings()).getMainConsumerConfigs(app.id(), "", 1);
        return "earliest".equals(consumer.get(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG));
    }
}
