package dev.kith.app.cluster;

import dev.kith.avro.internal.StoredTopic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A topic that no longer holds what the stored state counts on. */
record Damage(PlannedTopic topic, Kind kind) {
    enum Kind {
        DELETED("was deleted"),
        REPLACED("was deleted and made anew"),
        TRIMMED("has lost its first records"),
        REPARTITIONED("was given more partitions than there are shards");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    /** What the topics' ids, partitions and first offsets show. It costs no call. */
    static List<Damage> seenIn(Inventory inventory, Manifest manifest) {
        List<Damage> damage = new ArrayList<>();
        for (PlannedTopic topic : inventory.plan()) {
            seenIn(inventory.found().get(topic.name()), manifest, topic)
                    .ifPresent(kind -> damage.add(new Damage(topic, kind)));
        }
        // A manifest that is not in the topic that it names was copied, and the other topics with it.
        return damage.stream()
                .filter(found -> found.role() == TopicRole.MANIFEST)
                .findAny()
                .map(List::of)
                .orElse(damage);
    }

    /** That, and what a comparison with the shards' ledgers shows. Those must have been read after the inventory. */
    static List<Damage> find(Application app, Manifest manifest, Inventory inventory, Ledgers ledgers) {
        List<Damage> damage = new ArrayList<>(seenIn(inventory, manifest));
        for (PlannedTopic topic : inventory.plan()) {
            FoundTopic found = inventory.found().get(topic.name());
            if (damage.stream().anyMatch(seen -> seen.topic().equals(topic) || seen.role() == TopicRole.MANIFEST)) {
                continue;
            }
            boolean known = manifest.known(topic.name()).isPresent();
            boolean gone = switch (topic.role()) {
                case CHANGELOG -> !known && isEmpty(app, found) && app.hasRun(inventory);
                case OUTPUT -> !known && hasPublished(app, manifest, ledgers) && isEmpty(app, found);
                case ROUTED, EXCHANGE -> endsBeforeLedgers(app, topic, found, ledgers);
                case INPUT, REJECTED, MANIFEST -> false;
            };
            if (gone) {
                damage.add(new Damage(topic, found == null ? Kind.DELETED : Kind.REPLACED));
            } else if (known
                    && found != null
                    && topic.role().isQueue()
                    && startsAfterLedgers(found, manifest, ledgers)) {
                damage.add(new Damage(topic, Kind.TRIMMED));
            }
        }
        return damage;
    }

    TopicRole role() {
        return topic.role();
    }

    /** A sentence without its period. */
    String describe() {
        String content = role() == TopicRole.CHANGELOG ? ", which holds the profiles," : "";
        return "The topic " + topic.name() + content + " " + kind.words;
    }

    private static Optional<Kind> seenIn(@Nullable FoundTopic found, Manifest manifest, PlannedTopic topic) {
        Optional<String> id = manifest.known(topic.name()).map(StoredTopic::getId);
        if (found == null) {
            return id.map(unused -> Kind.DELETED);
        }
        if (id.isPresent() && !id.get().equals(found.id())) {
            return Optional.of(Kind.REPLACED);
        }
        // An output that expires is its owner's choice. Filling it again and again would never end.
        boolean keepsAll = topic.role() == TopicRole.CHANGELOG
                || (topic.role() == TopicRole.OUTPUT && id.isPresent() && !found.expires());
        if (keepsAll
                && found.partitions().stream()
                        .anyMatch(at -> found.starts().get(at.partition()) > manifest.floor(at))) {
            return Optional.of(Kind.TRIMMED);
        }
        return id.filter(unused -> found.isMispartitioned()).map(unused -> Kind.REPARTITIONED);
    }

    private static boolean hasPublished(Application app, Manifest manifest, Ledgers ledgers) {
        return app.agreesWith(manifest)
                && ledgers.max(ledger -> ledger.revision() == manifest.revision() ? ledger.listsPublished() : 0) > 0;
    }

    private static boolean isEmpty(Application app, @Nullable FoundTopic found) {
        return found == null || app.admin().recordCount(found.partitions()) == 0;
    }

    private static boolean endsBeforeLedgers(
            Application app, PlannedTopic queue, @Nullable FoundTopic found, Ledgers ledgers) {
        Map<TopicPartition, Long> ends = app.admin().endOffsets(found == null ? List.of() : found.partitions());
        return IntStream.range(0, ledgers.byShard().size())
                .anyMatch(shard -> ledgers.next(queue.role(), shard)
                        > ends.getOrDefault(new TopicPartition(queue.name(), shard), 0L));
    }

    /** The {@link Purger} deletes nothing beyond a ledger. */
    private static boolean startsAfterLedgers(FoundTopic queue, Manifest manifest, Ledgers ledgers) {
        return queue.partitions().stream()
                .anyMatch(at -> queue.starts().get(at.partition())
                        > Math.max(manifest.floor(at), ledgers.next(queue.plan().role(), at.partition())));
    }
}
