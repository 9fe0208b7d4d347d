package dev.kith.app.cluster;

import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.kafka.TopicReader;
import dev.kith.app.kafka.TopicWriter;
import dev.kith.app.store.Ledger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/** Builds a stopped graph up again from what is left, where that may lose something and so is the operator's decision. */
public final class Recovery {
    private static final String NOTHING = "There is nothing to recover.";

    private final Application app;
    private final ClusterAdmin admin;
    private final List<String> report = new ArrayList<>();

    private Recovery(Application app) {
        this.app = app;
        this.admin = app.admin();
    }

    /**
     * Returns what it did, in sentences. It leaves a sound graph as it is, and can be repeated after a failure.
     *
     * @throws ServiceException if instances run, or if the settings are not those of the stored graph
     */
    public static List<String> run(ServiceSettings settings) {
        Preparation.check(settings);
        try (ClusterAdmin admin = ClusterAdmin.connect(settings.cluster())) {
            return new Recovery(Application.of(settings, admin)).run();
        }
    }

    /** {@code cause} is a sentence without its period. */
    static ServiceException needed(String cause) {
        return ServiceException.failed(
                cause + "; stop all instances and run kith recover with the settings of kith serve, which builds the"
                        + " graph up again from what is left.",
                null);
    }

    private List<String> run() {
        if (!app.awaitStopped()) {
            throw ServiceException.failed(
                    "Instances of application-id " + app.id() + " are running; stop them all before you recover.",
                    null);
        }
        Optional<Manifest> stored = app.manifests().read();
        if (stored.isEmpty()
                && !app.hasBegun(app.inventory(Manifest.first(SharedSettings.of(app.settings()), 1, 1, 0)))) {
            return List.of(NOTHING);
        }
        Manifest manifest = stored.orElseGet(this::restoreManifest);
        app.requireAgreement(manifest);
        Inventory inventory = app.inventory(manifest);
        Ledgers ledgers = Ledgers.read(app, manifest, inventory, IsolationLevel.READ_UNCOMMITTED);
        List<Damage> damage = Damage.find(app, manifest, inventory, ledgers);
        if (damage.stream().anyMatch(found -> TopicRepair.needsRecovery(found, manifest))
                || inventory.found().values().stream().anyMatch(FoundTopic::isMispartitioned)) {
            rebuild(manifest, inventory, damage);
        }
        report.add(report.isEmpty() ? NOTHING : "Run kith serve to go on.");
        return report;
    }

    /** Takes the given settings for those of the latest changelog that a shard has run on. */
    private Manifest restoreManifest() {
        SharedSettings settings = SharedSettings.of(app.settings());
        List<Integer> generations = app.generations();
        Manifest manifest =
                Manifest.first(settings, 1, generations.isEmpty() ? 1 : generations.get(0), app.versionsAbove(0));
        for (int generation : generations) {
            Manifest guess = Manifest.first(settings, 1, generation, 0);
            Inventory inventory = app.inventory(guess);
            Ledgers ledgers = Ledgers.read(app, guess, inventory, IsolationLevel.READ_UNCOMMITTED);
            if (ledgers.max(Ledger::revision) > 0) {
                int shards = inventory.partitions(TopicRole.CHANGELOG).size();
                if (shards != settings.shards()) {
                    throw ServiceException.wrongSettings("The stored graph has " + shards + " shards; run kith recover"
                            + " with --shards " + shards + ", and migrate afterwards.");
                }
                Manifest.Change change = Manifest.first(
                                settings,
                                (int) ledgers.max(Ledger::revision) + 1,
                                generation,
                                ledgers.max(Ledger::version))
                        .amended();
                Map<String, Integer> losses = new HashMap<>();
                ledgers.byShard()
                        .forEach(ledger -> ledger.positions()
                                .losses()
                                .forEach((topic, count) -> losses.merge(topic, count, Math::max)));
                losses.forEach(change::countLosses);
                manifest = change.done();
                break;
            }
        }
        report.add("Wrote the manifest anew, with the given settings.");
        return app.manifests().propose(manifest);
    }

    /** Copies what is left into the next generation of topics. The manifest names it only once all else is done. */
    private void rebuild(Manifest manifest, Inventory before, List<Damage> damage) {
        // One that the brokers made in place of a deleted topic has nothing that the input will not give again.
        before.found().values().stream()
                .filter(topic -> topic.isMispartitioned()
                        && topic.starts().size() < manifest.settings().shards())
                .forEach(topic -> admin.remove(topic.plan().name(), topic.id()));
        Inventory inventory = app.inventory(manifest).completed(admin);
        Set<TopicRole> lost = damage.stream()
                .filter(found -> found.kind() != Damage.Kind.REPARTITIONED)
                .map(Damage::role)
                .collect(Collectors.toSet());
        Manifest.Change change =
                manifest.revised(app.versionsAbove(manifest.stored().getVersionFloor()));
        Resharding resharding = new Resharding(app, manifest);
        int generation = resharding.copyTo(manifest.settings().shards());
        report.add("Copied what was left of the graph to the topic "
                + app.settings().topics(generation).changelog() + ".");
        if (lost.contains(TopicRole.CHANGELOG)) {
            inventory.partitions(TopicRole.OUTPUT).forEach(this::clear);
            report.add("Deleted the published lists, since some of their nodes may be gone.");
        }
        if (lost.contains(TopicRole.CHANGELOG) || lost.contains(TopicRole.ROUTED)) {
            rewind(inventory, change);
        }
        resharding.finish(change, generation);
    }

    private void rewind(Inventory inventory, Manifest.Change change) {
        Map<TopicPartition, Long> starts =
                inventory.partitions(TopicRole.INPUT).stream().collect(Collectors.toMap(at -> at, inventory::start));
        if (!admin.setOffsets(app.id(), starts)) {
            throw ServiceException.failed("An instance has started meanwhile; stop it, and recover again.", null);
        }
        for (String input : app.settings().inputTopics()) {
            change.countLosses(input, 1).forget(input);
        }
        long gone = starts.values().stream().mapToLong(Long::longValue).sum();
        change.countLostInput(gone);
        report.add("The input will be read again from its start.");
        if (gone > 0) {
            report.add("Its first " + gone + " offsets have been deleted: send the profiles of that time again.");
        }
    }

    /** Writes a tombstone for each key that has a value. */
    private void clear(TopicPartition output) {
        Set<ByteBuffer> keys = new HashSet<>();
        try (TopicReader reader = admin.reader();
                TopicWriter writer = admin.writer()) {
            reader.read(output, 0, record -> {
                if (record.key() != null && record.value() != null) {
                    keys.add(ByteBuffer.wrap(record.key()));
                } else if (record.key() != null) {
                    keys.remove(ByteBuffer.wrap(record.key()));
                }
            });
            keys.forEach(key ->
                    writer.send(new ProducerRecord<>(output.topic(), output.partition(), Utils.toArray(key), null)));
        }
    }
}
