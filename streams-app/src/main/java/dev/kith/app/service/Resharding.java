package dev.kith.app.service;

import dev.kith.app.store.Ledger;
import dev.kith.app.store.Section;
import dev.kith.app.topology.Topics;
import dev.kith.engine.shard.Shard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Copies a stopped graph's profiles, lists and unprocessed events into internal topics with another number of
 * partitions, a record at a time. The old topics stay untouched, so after a failure either shard count can be tried.
 */
final class Resharding {
    private final Cluster cluster;
    private final ClusterAdmin admin;
    private final Topics from;
    private final int oldShards;

    Resharding(Cluster cluster, ClusterAdmin admin, Topics from, int oldShards) {
        this.cluster = cluster;
        this.admin = admin;
        this.from = from;
        this.oldShards = oldShards;
    }

    /** Returns the generation of the new topics. */
    int copyTo(int shards) {
        Topics to = createTopics(shards);
        Ledger[] ledgers = new Ledger[oldShards];
        Arrays.setAll(ledgers, shard -> Ledger.blank());
        try (TopicReader reader = new TopicReader(cluster, admin);
                TopicWriter writer = new TopicWriter(cluster)) {
            for (int old = 0; old < oldShards; old++) {
                RowResharding rows = new RowResharding(reader, writer, from, old);
                reader.read(new TopicPartition(from.changelog(), old), 0, record -> {
                    byte[] key = record.key();
                    if (Section.movesWithNode(key)) {
                        int owner = Shard.owner(Section.id(key), shards);
                        writer.send(new ProducerRecord<>(to.changelog(), owner, key, record.value()));
                    } else if (Section.ROWS.holds(key)) {
                        rows.note(record);
                    } else if (Section.LEDGER.holds(key)) {
                        ledgers[record.partition()] = Ledger.read(record.value());
                    }
                });
                rows.copy(ledgers[old].nextRoutedOffset(), to, shards);
            }
            for (int shard = 0; shard < shards; shard++) {
                byte[] ledger = Ledger.succeeding(List.of(ledgers), shard).write();
                writer.send(new ProducerRecord<>(to.changelog(), shard, Ledger.KEY.get(), ledger));
            }
        }
        return to.generation();
    }

    void deleteGenerations(int first, int last) {
        List<String> names = new ArrayList<>();
        for (int generation = first; generation <= last; generation++) {
            Topics topics = from.atGeneration(generation);
            names.addAll(List.of(topics.routed(), topics.exchange(), topics.changelog()));
        }
        admin.delete(names);
    }

    /** Passes over the generations that failed attempts left behind. */
    private Topics createTopics(int shards) {
        TopicLayout layout = new TopicLayout(cluster);
        Topics to = from.atGeneration(from.generation() + 1);
        while (!admin.create(layout.changelog(to, shards))) {
            to = to.atGeneration(to.generation() + 1);
        }
        admin.createMissing(layout.internal(to, shards));
        return to;
    }
}
