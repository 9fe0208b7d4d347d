package dev.kith.app.cluster;

import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.kafka.TopicReader;
import dev.kith.app.kafka.TopicWriter;
import dev.kith.app.store.Ledger;
import dev.kith.app.store.Section;
import dev.kith.app.topology.Topics;
import dev.kith.engine.shard.Shard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Copies a stopped graph's profiles, lists and unprocessed events into internal topics of the next
 * generation, a record at a time. The old topics stay untouched, so after a failure either shard count can be tried.
 */
final class Resharding {
    private final Application app;
    private final ClusterAdmin admin;
    private final Map<String, Integer> losses;
    private final Topics from;
    private final int oldShards;

    Resharding(Application app, Manifest old) {
        this.app = app;
        this.admin = app.admin();
        this.losses = old.losses();
        this.from = app.topics(old);
        this.oldShards = old.settings().shards();
    }

    /** Returns the generation of the new topics. */
    int copyTo(int shards) {
        Topics to = createTopics(shards);
        Ledger[] ledgers = new Ledger[oldShards];
        Arrays.setAll(ledgers, shard -> Ledger.blank());
        try (TopicReader reader = admin.reader();
                TopicWriter writer = admin.writer()) {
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
                ledgers[old].positions().follow(losses, from.routed(), from.exchange());
                rows.copy(ledgers[old].nextRoutedOffset(), to, shards);
            }
            writer.flush();
            boolean drained = admin.recordCount(admin.partitions(List.of(to.routed()))) == 0;
            for (int shard = 0; shard < shards; shard++) {
                Ledger ledger = Ledger.succeeding(List.of(ledgers), shard);
                Stream.of(ledgers).forEach(earlier -> ledger.positions().inherit(earlier.positions(), drained));
                writer.send(new ProducerRecord<>(to.changelog(), shard, Ledger.KEY.get(), ledger.write()));
            }
        }
        return to.generation();
    }

    /** Moves the graph to the copy, and deletes whichever topics are then of no use. */
    Manifest finish(Manifest.Change change, int generation) {
        Manifest current = app.manifests().propose(change.generation(generation).done());
        if (current.generation() == generation) {
            deleteGenerations(from.generation(), generation - 1);
        } else {
            deleteGenerations(generation, generation);
        }
        return current;
    }

    private void deleteGenerations(int first, int last) {
        List<String> names = new ArrayList<>();
        for (int generation = first; generation <= last; generation++) {
            Topics topics = from.atGeneration(generation);
            names.addAll(List.of(topics.routed(), topics.exchange(), topics.changelog()));
        }
        admin.delete(names);
    }

    /** Takes topics that were made beforehand, and passes over the generations that failed attempts left behind. */
    private Topics createTopics(int shards) {
        for (Topics to = from.atGeneration(from.generation() + 1); ; to = to.atGeneration(to.generation() + 1)) {
            List<PlannedTopic> plan = new TopicLayout(app.cluster())
                    .plan(to, shards).stream()
                            .filter(topic -> topic.role().isSharded())
                            .toList();
            Inventory found = Inventory.of(admin, plan);
            if (found.found().values().stream()
                    .allMatch(topic -> !topic.isMispartitioned() && admin.recordCount(topic.partitions()) == 0)) {
                found.completed(admin).check();
                if (claim(to)) {
                    return to;
                }
            }
        }
    }

    /** Of instances that copy at once, the one that writes the changelog's first record has it. */
    private boolean claim(Topics to) {
        try (TopicWriter writer = admin.writer()) {
            return writer.offsetOf(new ProducerRecord<>(
                            to.changelog(), 0, Ledger.KEY.get(), Ledger.blank().write()))
                    == 0;
        }
    }
}
