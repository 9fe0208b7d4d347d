package dev.kith.app.cluster;

import dev.kith.app.kafka.TopicReader;
import dev.kith.app.store.Ledger;
import dev.kith.app.store.Section;
import dev.kith.app.topology.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** The shards' last committed ledgers, read from the end of the changelog, as the shards will see them when they open. */
record Ledgers(List<Ledger> byShard) {
    /** With {@code READ_UNCOMMITTED} it waits for the open transactions, and otherwise reads what came before them. */
    static Ledgers read(Application app, Manifest manifest, Inventory inventory, IsolationLevel end) {
        Topics topics = app.topics(manifest);
        Map<TopicPartition, Long> ends = app.admin().endOffsets(inventory.partitions(TopicRole.CHANGELOG), end);
        List<Ledger> ledgers = new ArrayList<>();
        try (TopicReader reader = app.admin().reader()) {
            for (int shard = 0; shard < manifest.settings().shards(); shard++) {
                TopicPartition partition = new TopicPartition(topics.changelog(), shard);
                long to = ends.getOrDefault(partition, 0L);
                Ledger ledger = reader.last(partition, to == 0 ? 0 : inventory.start(partition), to, Ledgers::isLedger)
                        .map(record -> Ledger.read(record.value()))
                        .orElseGet(Ledger::blank);
                ledger.positions().follow(manifest.losses(), topics.routed(), topics.exchange());
                ledgers.add(ledger);
            }
        }
        return new Ledgers(ledgers);
    }

    long max(ToLongFunction<Ledger> figure) {
        return byShard.stream().mapToLong(figure).max().orElse(0);
    }

    /** The first record of a queue that its shard has not stored. */
    long next(TopicRole queue, int shard) {
        Ledger ledger = byShard.get(shard);
        return queue == TopicRole.ROUTED ? ledger.nextRoutedOffset() : ledger.nextExchangeOffset();
    }

    /** Every event of the input partition before this offset is in a shard's store. */
    long storedBefore(TopicPartition input) {
        long everywhere = byShard.stream()
                .mapToLong(ledger -> ledger.positions().read(input))
                .min()
                .orElse(0);
        return Math.max(everywhere, checkpoint(input));
    }

    long checkpoint(TopicPartition input) {
        return max(ledger -> ledger.positions().checkpoint(input));
    }

    /** Every event of the input partition before this offset has been routed. */
    long routedBefore(TopicPartition input) {
        return Math.max(storedBefore(input), max(ledger -> ledger.positions().read(input)));
    }

    private static boolean isLedger(ConsumerRecord<byte[], byte[]> record) {
        return record.key() != null && record.value() != null && Section.LEDGER.holds(record.key());
    }
}
